/**
 * Templates with embedded JavaScript, escaped by where each value lands.
 *
 * ```ts
 * import { html } from "@bedstead/bedstead/efan";
 *
 * console.log(`${html`<p>${"fish & chips"}</p>`}`);
 * ```
 *
 * @module
 */

export { Html, raw } from "./html.ts";
export { html } from "./html_tag.ts";
