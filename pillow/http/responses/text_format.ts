type HeaderList = readonly [string, string][];

/** A content type and other fixed headers, put together once for many responses. */
export class TextFormat {
  /** The `Content-Type` header. A `text/` or XML type is told its charset. */
  readonly contentType: string;
  readonly #own: Record<string, string>;
  readonly #merged = new WeakMap<HeaderList, [string, string][]>();

  constructor(contentType: string, headers: Record<string, string> = {}) {
    const lacksCharset = /^text\/|[/+]xml\b/i.test(contentType) &&
      !/;\s*charset=/i.test(contentType);
    this.contentType = contentType + (lacksCharset ? "; charset=utf-8" : "");
    this.#own = { "content-type": this.contentType };
    for (const name in headers) this.#own[name.toLowerCase()] = headers[name]!;
  }

  /** Its headers, and those of an application's defaults that they leave open. */
  headersWith(defaults: HeaderList): [string, string][] {
    let merged = this.#merged.get(defaults);
    if (merged === undefined) {
      merged = [
        ...Object.entries(this.#own),
        ...defaults.filter(([name]) => !(name in this.#own)),
      ];
      this.#merged.set(defaults, merged);
    }
    return merged;
  }
}
