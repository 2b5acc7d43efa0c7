export { escapeHtml } from "./escape_html.ts";
export { type Eventual, markupOf, trustedHtml } from "./html.ts";
