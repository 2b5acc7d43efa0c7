import { percentDecoded } from "../../../base/percent_decoding.ts";
import { HttpStatus } from "../responses/http_status.ts";
import { fitsOnceSplit, fitsPattern, type Pattern } from "./pattern.ts";
import { unmark } from "./segments.ts";

/** What a URL parser would rewrite, or we would have to decode. */
const UNUSUAL = /[^!-~]|[%\\]|\/\./;

/** A step to a parent or the same folder, which only `%2F` brings this far. */
const DOT_SEGMENT = /(^|\/)\.\.?(\/|$)/;

/**
 * The path of a request, decoded once for middleware, routes, pages and files.
 * Most need no URL parser, so they meet none.
 */
export class RequestPath {
  /** As in a `URL`: still encoded, and with no dot segments. */
  readonly pathname: string;
  /** Empty, or the query with its `?`. */
  readonly search: string;
  /** Whether it ends in a slash. */
  readonly slash: boolean;
  readonly #prefix: readonly string[];
  readonly #unusual: boolean;
  #segments: string[] | undefined;
  /** Whether a guard has been told of a fit that rests on an encoded slash. */
  #wasSplit = false;

  constructor(url: string, prefix: readonly string[]) {
    if (url.includes("#")) url = url.slice(0, url.indexOf("#"));
    const start = url.indexOf("/", url.indexOf("//") + 2);
    const query = start < 0 ? -1 : url.indexOf("?", start);
    let pathname = start < 0
      ? "/"
      : url.slice(start, query < 0 ? undefined : query);
    this.#unusual = UNUSUAL.test(pathname);
    if (this.#unusual) pathname = new URL(`http://host${pathname}`).pathname;
    this.pathname = pathname;
    this.search = query < 0 ? "" : url.slice(query);
    this.slash = pathname.endsWith("/");
    this.#prefix = prefix;
  }

  /**
   * The decoded segments below the mount prefix, or `undefined` for a path
   * outside it. Throws a 400 if they cannot be decoded.
   */
  get segments(): readonly string[] | undefined {
    return this.#segments ??= this.#split();
  }

  /** Whether it fits a pattern as it is written, or as any handler could get it. */
  matches(pattern: Pattern): boolean {
    const { segments } = this;
    if (segments === undefined) return false;
    if (fitsPattern(pattern, segments)) return true;
    const fits = segments.some((text) => text === "" || text.includes("/")) &&
      fitsOnceSplit(pattern, segments);
    this.#wasSplit ||= fits;
    return fits;
  }

  /** The text of each wildcard of a pattern that it fits, unless it is not fit to hand over. */
  captures(pattern: Pattern, stars: readonly number[]): string[] | undefined {
    const segments = this.segments!;
    const captures = stars.map((index) => unmark(segments[index]!));
    // To this handler it is one segment. A guard that took it for two may have let it pass for that.
    if (this.#wasSplit && captures.some((text) => text.includes("/"))) {
      return undefined;
    }
    if (!pattern.rest) return captures;
    const rest = segments.slice(pattern.segments.length).join("/");
    if (DOT_SEGMENT.test(rest)) return undefined;
    return [...captures, this.slash && rest !== "" ? `${rest}/` : rest];
  }

  #split(): string[] | undefined {
    const { pathname } = this;
    const segments: string[] = [];
    for (let start = 1; start < pathname.length;) {
      let end = pathname.indexOf("/", start);
      if (end < 0) end = pathname.length;
      const segment = pathname.slice(start, end);
      segments.push(this.#unusual ? decode(segment) : segment);
      start = end + 1;
    }
    const prefix = this.#prefix;
    if (prefix.length === 0) return segments;
    return prefix.every((name, at) => name === segments[at]?.toLowerCase())
      ? segments.slice(prefix.length)
      : undefined;
  }
}

function decode(segment: string): string {
  const text = percentDecoded(segment);
  if (text !== undefined) return text;
  throw new HttpStatus(400, "The path is not valid percent-encoded UTF-8");
}
