import { Html } from "../efan/mod.ts";
import {
  type Eventual,
  printContent,
  printPlain,
  textOf,
  trustedHtml,
  untrustedHtml,
} from "../efan/internal.ts";

/**
 * The output of one render of a component, as its before and after hooks see
 * it. What it holds at the end is the result.
 *
 * ```ts
 * import { html } from "@bedstead/bedstead/efan";
 * import { EfanComponent, type RenderBuffer } from "@bedstead/bedstead/xtra";
 *
 * class Note extends EfanComponent {
 *   afterRender(buffer: RenderBuffer): void {
 *     buffer.add(html`<hr>`);
 *   }
 * }
 * ```
 */
export interface RenderBuffer {
  /** Prints a value as an eval tag between elements would: only `Html` is markup. */
  add(value: unknown): this;
  /** Drops everything so far. */
  clear(): this;
  /** Everything so far. To change it, clear it and add `raw(changed)`. */
  toString(): string;
}

/** Whether output is escaped. That of `renderTemplate()` is, once it holds `Html`. */
export type Escaping = "always" | "never" | "withHtml";

/** The one implementation of {@linkcode RenderBuffer}. */
export class Output implements RenderBuffer {
  #escaping: Escaping;
  #content: Html = untrustedHtml("");

  constructor(escaping: Escaping) {
    this.#escaping = escaping;
    this.clear();
  }

  /** What it holds, parts of which may be pending. */
  get content(): Html {
    return this.#content;
  }

  add(value: unknown): this {
    if (this.#escaping === "withHtml" && holdsHtml(value)) {
      this.#escaping = "always";
    }
    const print = this.#escaping === "always" ? printContent : printPlain;
    return this.#hold(print([this.#content, value]));
  }

  clear(): this {
    return this.#hold("");
  }

  toString(): string {
    return this.#content.toString();
  }

  /** A promise for the pending parts, if there are any. */
  pending(): Promise<string> | undefined {
    const text = textOf(this.#content);
    return typeof text === "string" ? undefined : text;
  }

  #hold(text: Eventual): this {
    const wrap = this.#escaping === "always" ? trustedHtml : untrustedHtml;
    this.#content = wrap(text);
    return this;
  }
}

function holdsHtml(value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsHtml) : value instanceof Html;
}
