import { HttpStatus } from "../responses/http_status.ts";

/** What a URL parser would rewrite, or we would have to decode. */
const UNUSUAL = /[^!-~]|[%\\#]|\/\./;

/** The path of a request. Most need no URL parser, so they meet none. */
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

  constructor(url: string, prefix: readonly string[]) {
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
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new HttpStatus(400, "The path is not valid percent-encoded UTF-8");
  }
}
