import { Refusal } from "./refusal.ts";

/** Which part of a URL the text so far has reached. */
export type UrlPart =
  | "start"
  /** Letters that a colon would turn into a scheme. */
  | `scheme ${string}`
  /** After a value, which may or may not have settled the scheme. */
  | "open"
  /** After one slash, which a second would turn into the start of a host. */
  | "root"
  | "openRoot"
  | "slashes"
  | "host"
  | "path"
  | "query"
  /** A `data:` URL, with as much of its media type as has been read. */
  | `data ${string}`
  /** The content of a `data:` URL that a browser only displays. */
  | "media"
  /** A URL that is a program or a document, such as `javascript:`. */
  | "code";

const SCHEME_CHARACTER = /[a-z\d+.-]/i;
const SCHEMES_OF_NOTE = ["javascript", "vbscript", "data"];
const PASSIVE_MEDIA =
  /^(?:image\/(?:png|jpeg|gif|webp|avif)|text\/(?:plain|csv|calendar)|application\/pdf|(?:font|audio|video)\/\w+)$/;
const MAX_MEDIA_TYPE = 32;

/** The part that follows one more character. */
export function feedUrl(part: UrlPart, char: string): UrlPart {
  // URL parsers drop these wherever they are.
  if (char === "\t" || char === "\n" || char === "\r") return part;
  if (part === "code" || part === "media") return part;
  if (part.startsWith("data ")) return feedMediaType(part.slice(5), char);
  if (char === "?" || char === "#") return "query";
  const slash = char === "/" || char === "\\";
  switch (part) {
    case "path":
    case "query":
      return part;
    case "start":
      if (slash) return "root";
      return char <= " " ? part : feedScheme("", char);
    case "open":
      if (char === ":") {
        throw new Refusal(
          "A value cannot be part of a URL's scheme. Write the scheme in the template, or build the whole URL in one value",
        );
      }
      if (slash) return "openRoot";
      // The value before it is a URL that has a query already.
      if (char === "&") return "query";
      return char <= " " || SCHEME_CHARACTER.test(char) ? part : "path";
    case "root":
    case "openRoot":
      return slash ? "slashes" : "path";
    case "slashes":
      return slash ? part : "host";
    case "host":
      return slash ? "path" : part;
    default:
      return feedScheme(part.slice("scheme ".length), char);
  }
}

function feedScheme(letters: string, char: string): UrlPart {
  if (char === ":") {
    if (letters === "data") return "data ";
    return SCHEMES_OF_NOTE.includes(letters) ? "code" : "slashes";
  }
  if (!SCHEME_CHARACTER.test(char)) return "path";
  const next = letters + char.toLowerCase();
  const ofNote = SCHEMES_OF_NOTE.some((scheme) => scheme.startsWith(next));
  return `scheme ${ofNote ? next : "x"}`;
}

function feedMediaType(type: string, char: string): UrlPart {
  if (char === ";" || char === ",") {
    return PASSIVE_MEDIA.test(type) ? "media" : "code";
  }
  return type.length < MAX_MEDIA_TYPE
    ? `data ${type}${char.toLowerCase()}`
    : "code";
}
