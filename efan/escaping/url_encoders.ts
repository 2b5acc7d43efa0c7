const INERT_URL = "about:invalid#unsafe-url";
const INERT_CODE_URL = "about:invalid#another-origin-needs-a-URL-object";
const INERT_HOST = "unsafe-value.invalid";

const SAFE_SCHEMES = new Set(["http", "https", "mailto", "tel"]);
const SCHEME = /^[a-z][a-z\d+.-]*(?=:)/i;
const ONE_SLASH = /^[/\\]$/;
const BARE_ORIGIN = /^(?:https?:[/\\]*|[/\\]{2,})[^/\\?#]+$/i;
const ENDS_HOST = /^(?::\d+)?(?:[/?#]|$)/;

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

/** Text that leaves the host as the values before it in the URL had it. */
export function sameHost(text: string, before: string): string {
  const start = asParsed(before);
  if (BARE_ORIGIN.test(start)) return afterHost(text);
  if (ONE_SLASH.test(start)) return hostless(text);
  if (start !== "" || !/^[/\\]{2}/.test(asParsed(text))) return text;
  return text.replace(/[/\\]/, encodeURIComponent);
}

/** Like {@linkcode sameHost}, where the template has put a slash between. */
export function sameHostAfterSlash(text: string, before: string): string {
  if (ONE_SLASH.test(asParsed(before))) return `${INERT_HOST}/${text}`;
  return hostless(text);
}

/** The start of a URL, which the slash that follows cannot turn into `//`. */
export function beforeSlash(text: string, before: string): string {
  return ONE_SLASH.test(asParsed(before + text)) ? `${text}.` : text;
}

/** The same, for when anything may follow. */
export function beforeAnything(text: string): string {
  return ONE_SLASH.test(asParsed(text)) ? `${text}./` : text;
}

/** A host that does not leave the choice to what follows it. */
export function wholeHost(text: string): string {
  return /^[/\\]*$/.test(asParsed(text)) ? INERT_HOST : text;
}

/** Part of a host that goes on after it, or an IPv6 address before its port. */
export function hostLabel(text: string): string {
  return /^\[[\da-f:.]+\]$/i.test(text) ? text : queryPart(text);
}

/** The rest of a host or a port, which cannot turn the start into a user's name. */
export function userless(text: string): string {
  return text.replace(/^[^/\\?#]+/, (head) => head.replaceAll("@", "%40"));
}

/** Text that cannot lengthen the host before it. */
export function afterHost(text: string): string {
  return ENDS_HOST.test(text) ? text : `/${text}`;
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
