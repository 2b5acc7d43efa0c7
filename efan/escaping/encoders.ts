import { escapeHtml } from "./escape_html.ts";

const INERT_WORD = "unsafe-value";

const CSS_FONT_NAME = /(["'])[\p{L}\p{N} -]*\1/gu;
const CSS_CHARACTERS = /^[\p{L}\p{N} #%.,+_()/-]*$/u;
const CSS_FUNCTIONS =
  /^(?:|rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?|light-dark|calc|min|max|minmax|clamp|repeat|var|(?:translate|scale|rotate|skew)(?:[xyz]|3d)?|cubic-bezier|(?:linear|radial|conic)-gradient)$/i;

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
    /[\x00-\x1F"'`\\<>&${\u2028\u2029]|\]$|\p{Surrogate}/gu,
    unicodeEscape,
  );
}

/** A JSON literal that holds nothing with a meaning in HTML. */
export function scriptLiteral(value: unknown): string {
  return (JSON.stringify(value, jsonMember) ?? "null")
    .replace(/[<>&'\u2028\u2029]/g, unicodeEscape);
}

/** JSON as JavaScript, where a plain `__proto__` key would set the prototype. */
export function ownProto(json: string): string {
  return json.replace(/(?<=[{,])"__proto__"(?=:)/g, "[$&]");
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
  const spaced = text.replace(CSS_FONT_NAME, " ").replaceAll(" * ", " ")
    .replaceAll("!important", "");
  if (!CSS_CHARACTERS.test(spaced) || text.endsWith("/")) return INERT_WORD;
  let depth = 0;
  let word = "";
  for (const char of text) {
    if (char === "(" && !CSS_FUNCTIONS.test(word)) return INERT_WORD;
    if (char === "(") depth++;
    if (char === ")" && --depth < 0) return INERT_WORD;
    word = " ,()/".includes(char) ? "" : word + char;
  }
  if (depth !== 0) return INERT_WORD;
  // A name before the value would make a function of the bracket.
  return text[0] === "(" ? ` ${text}` : text;
}

/** Part of a CSS string or `url()`. */
export function cssString(text: string): string {
  return text.replace(
    // deno-lint-ignore no-control-regex
    /[\x00-\x20"'()*\\<>&\x7F]|\]$/g,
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

/** Text that cannot complete a character reference which began before it. */
export function endReference(text: string): string {
  return text.replace(/^[a-z\d;]/i, numericReference);
}

function numericReference(char: string): string {
  return `&#${char.charCodeAt(0)};`;
}

/** Text without the characters that make an XML document malformed. */
export function xmlText(text: string): string {
  return text.toWellFormed()
    // deno-lint-ignore no-control-regex
    .replace(/[\x00-\x08\v\f\x0E-\x1F\uFFFE\uFFFF]/g, "\uFFFD");
}

/** Content that cannot begin `]]>`, which XML forbids there. */
export function xmlContent(text: string): string {
  return text.endsWith("]") ? `${text.slice(0, -1)}&#93;` : text;
}

/** An attribute value whose white space an XML parser keeps. */
export function xmlValue(text: string): string {
  return text.replace(/[\t\n]/g, numericReference);
}

/** Attributes as XML needs them: each once, and with a value in quotes. */
export function xmlAttributes(text: string): string {
  const seen = new Set<string>();
  return text.replace(
    /(?<!\s)(\s+)([^\s=]+)(?:\s*=\s*(?:("[^"]*"|'[^']*')|(\S+)))?/g,
    (_, space, name, quoted, bare = name) => {
      if (seen.has(name)) return "";
      seen.add(name);
      return `${space}${name}=${xmlValue(quoted ?? `"${bare}"`)}`;
    },
  );
}
