import { escapeHtml } from "./escape_html.ts";

const INERT_URL = "about:invalid#unsafe-url";
const INERT_CODE_URL = "about:invalid#another-origin-needs-a-URL-object";
const INERT_WORD = "unsafe-value";

const SAFE_SCHEMES = new Set(["http", "https", "mailto", "tel"]);
const SCHEME = /^[a-z][a-z\d+.-]*(?=:)/i;
const CSS_CHARACTERS = /^[\p{L}\p{N} #%.,+_()/-]*$/u;
const CSS_FUNCTIONS =
  /^(?:|rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?|light-dark|calc|min|max|minmax|clamp|repeat|var|(?:translate|scale|rotate|skew)(?:[xyz]|3d)?|cubic-bezier|(?:linear|radial|conic)-gradient)$/i;

// URL parsers skip leading controls and spaces, and tabs and line ends anywhere.
function asParsed(url: string): string {
  // deno-lint-ignore no-control-regex
  return url.replace(/^[\x00- ]+|[\t\n\r]/g, "");
}

/** A URL that is relative or has a harmless scheme, or else an inert one. */
export function safeUrl(url: string): string {
  if (url[0] === "/" || !url.includes(":")) return url;
  const scheme = SCHEME.exec(asParsed(url))?.[0].toLowerCase();
  return scheme === undefined || SAFE_SCHEMES.has(scheme) ? url : INERT_URL;
}

/** A URL that stays on the page's own origin, or else an inert one. */
export function sameOriginUrl(url: string): string {
  const parsed = asParsed(url);
  const leaves = SCHEME.test(parsed) || /^[/\\]{2}/.test(parsed);
  return leaves ? INERT_CODE_URL : url;
}

/** Text that cannot finish a scheme which the text before it began. */
export function schemeless(text: string): string {
  return text.replace(/^[^/?#]+/, (head) => head.replaceAll(":", "%3A"));
}

/** Text that cannot turn the single slash before it into the start of a host. */
export function hostless(text: string): string {
  return text.replace(/^[/\\\t\n\r]/, encodeURIComponent);
}

/** Like {@linkcode hostless}, and it does not let what follows do so either. */
export function firstSegment(text: string): string {
  return text === "" ? INERT_WORD : hostless(text);
}

/** One name or value of a query. */
export function queryPart(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

/** Text that stays within one URL of a `srcset`. */
export function listItem(text: string): string {
  return text.replace(/[\t\n\f\r ]|^,|,$/g, encodeURIComponent);
}

/** A whole `srcset`, with each of its URLs made safe. */
export function urlList(list: string): string {
  return list.replace(/[^\t\n\f\r ,]+/g, safeUrl);
}

/** Text that cannot open or close the quotes around the URL of a refresh. */
export function unquoted(text: string): string {
  return text.replaceAll("'", "%27").replaceAll('"', "%22");
}

/** The delay of a refresh. */
export function seconds(text: string): string {
  return /^[\d.]+$/.test(text) ? text : INERT_WORD;
}

/** A step of an SVG animation that cannot be a URL with a scheme. */
export function animationStep(text: string): string {
  return text.includes(":") ? INERT_WORD : text;
}

function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Part of a string in any quotes, valid in both JavaScript and JSON. */
export function scriptString(text: string): string {
  return text.replace(
    // deno-lint-ignore no-control-regex
    /[\x00-\x1F"'`\\<>&${\u2028\u2029]|\p{Surrogate}/gu,
    unicodeEscape,
  );
}

/** A JSON literal that holds nothing with a meaning in HTML. */
export function scriptLiteral(value: unknown): string {
  return (JSON.stringify(value, jsonMember) ?? "null")
    .replace(/[<>&'\u2028\u2029]/g, unicodeEscape);
}

function jsonMember(key: string, value: unknown): unknown {
  if (value instanceof Promise) {
    throw new TypeError(
      `Cannot write the promise at "${key}" as JSON: await it first`,
    );
  }
  return typeof value === "bigint" ? String(value) : value;
}

/** A keyword, number, colour or harmless function, or else an inert word. */
export function cssValue(text: string): string {
  const spaced = text.replaceAll(" * ", " ").replaceAll("!important", "");
  if (!CSS_CHARACTERS.test(spaced) || text.endsWith("/")) return INERT_WORD;
  let depth = 0;
  let word = "";
  for (const char of text) {
    if (char === "(" && !CSS_FUNCTIONS.test(word)) return INERT_WORD;
    if (char === "(") depth++;
    if (char === ")" && --depth < 0) return INERT_WORD;
    word = " ,()/".includes(char) ? "" : word + char;
  }
  return depth === 0 ? text : INERT_WORD;
}

/** Part of a CSS string or `url()`. */
export function cssString(text: string): string {
  return text.replace(
    // deno-lint-ignore no-control-regex
    /[\x00-\x20"'()\\<>&\x7F]/g,
    (char) => `\\${char.charCodeAt(0).toString(16)} `,
  );
}

/** Text that cannot end a comment, alone or with its neighbours. */
export function commentText(text: string): string {
  return escapeHtml(text).replace(/^[-!]|-(?=-|!|$)/g, numericReference);
}

/** Text that cannot end an attribute value that has no quotes. */
export function unquotedValue(text: string): string {
  return escapeHtml(text).replace(/[\t\n\f =`]/g, numericReference);
}

function numericReference(char: string): string {
  return `&#${char.charCodeAt(0)};`;
}

/** Text without the characters that make an XML document malformed. */
export function xmlText(text: string): string {
  // deno-lint-ignore no-control-regex
  return text.replace(/[\x00-\x08\v\f\x0E-\x1F\uFFFE\uFFFF]/g, "\uFFFD");
}
