import { ifMatch, ifNoneMatch } from "@std/http/etag";
import { andThen, type Awaitable } from "../../../base/awaitable.ts";
import type { Exchange } from "../exchange.ts";
import { HttpStatus } from "../responses/http_status.ts";
import { type Coding, codingsFor, isCompressible } from "./codings.ts";

/** Some bytes, wherever they are kept. */
export interface StoredBody {
  readonly size: number;
  /** Gives `length` bytes from `start`. */
  read(start: number, length: number): Awaitable<BodyInit>;
}

/** Something to send, whole or in part. */
export interface StoredContent extends StoredBody {
  readonly etag?: string;
  readonly modified?: Date;
  /** `Content-Type` and the like. */
  readonly headers: HeaderRecord;
  /** Its compressed forms. */
  readonly encoded?: ReadonlyMap<Coding, StoredBody>;
}

type Range = [start: number, length: number];
type HeaderRecord = Readonly<Record<string, string>>;

/** The headers of some content as it is, and of each compressed form. */
type Forms = { whole: HeaderRecord } & { [coding in Coding]?: HeaderRecord };

const described = new WeakMap<StoredContent, Forms>();

/** The three forms of an HTTP date. `Date.parse` alone would make one of "1". */
const HTTP_DATE =
  /^[A-Z][a-z]+,? (\d\d[ -]\w{3}[ -]\d{2,4} [\d:]{8} GMT|\w{3} [ \d]\d [\d:]{8} \d{4})$/;

/** Answers with content, minding the request's conditions and range. */
export function serveContent(
  exchange: Exchange,
  content: StoredContent,
): Awaitable<Response | HttpStatus> {
  const { size, encoded } = content;
  // A file that is an error page, or answers a POST, is not what the URL names.
  if (exchange.response.statusCode !== 200 || exchange.mayHaveBody) {
    return send(exchange, content, content.headers);
  }

  const asked = exchange.headers;
  const forms = described.getOrInsertComputed(content, describe);
  const headers = forms.whole;
  if (hasChanged(asked, content)) return new HttpStatus(412);
  if (isCached(asked, content)) return notModified(asked, headers);

  const range = exchange.method === "GET" && rangeOf(asked, content);
  if (range) {
    const [start, length] = range;
    if (length <= 0) {
      exchange.response.headers.set("content-range", `bytes */${size}`);
      return new HttpStatus(416);
    }
    const part = `bytes ${start}-${start + length - 1}/${size}`;
    return send(
      exchange,
      content,
      { ...headers, "content-range": part },
      range,
    );
  }

  const coding = encoded &&
    codingsFor(exchange).find((each) => encoded.has(each));
  return coding
    ? send(exchange, encoded.get(coding)!, forms[coding]!)
    : send(exchange, content, headers);
}

function describe(content: StoredContent): Forms {
  const { etag, modified, encoded } = content;
  const whole: Record<string, string> = { ...content.headers };
  whole["accept-ranges"] = "bytes";
  if (etag) whole.etag = etag;
  if (modified) whole["last-modified"] = modified.toUTCString();
  if (encoded?.size || isCompressible(whole["content-type"]!)) {
    whole.vary = "Accept-Encoding";
  }
  const forms: Forms = { whole };
  for (const coding of encoded?.keys() ?? []) {
    forms[coding] = { ...whole, "content-encoding": coding, etag: `W/${etag}` };
  }
  return forms;
}

function send(
  exchange: Exchange,
  body: StoredBody,
  headers: HeaderRecord,
  range?: Range,
): Awaitable<Response> {
  const [start, length] = range ?? [0, body.size];
  const read = exchange.method === "HEAD" ? null : body.read(start, length);
  return andThen(read, (bytes) => {
    if (range || !(bytes instanceof Uint8Array)) {
      return new Response(bytes, {
        status: range ? 206 : 200,
        headers: { ...headers, "content-length": String(length) },
      });
    }
    const defaults = exchange.site.defaultHeaders
      .filter(([name]) => headers[name] === undefined);
    return exchange.prepareWhole(
      bytes as Uint8Array<ArrayBuffer>,
      Object.entries(headers).concat(defaults),
    );
  });
}

function notModified(asked: Headers, whole: HeaderRecord): Response {
  const headers = { ...whole };
  delete headers["content-type"];
  delete headers["content-disposition"];
  // A compressed form has the weak tag, and then that is the copy to confirm.
  const weak = `W/${headers.etag}`;
  if (asked.get("if-none-match")?.includes(weak)) headers.etag = weak;
  return new Response(null, { status: 304, headers });
}

function hasChanged(asked: Headers, content: StoredContent): boolean {
  const tags = asked.get("if-match");
  if (tags !== null) return tags !== "*" && !ifMatch(tags, content.etag);
  return secondOf(content) > dateIn(asked, "if-unmodified-since");
}

function isCached(asked: Headers, content: StoredContent): boolean {
  const tags = asked.get("if-none-match");
  if (tags !== null) return tags === "*" || !ifNoneMatch(tags, content.etag);
  return secondOf(content) <= dateIn(asked, "if-modified-since");
}

function dateIn(asked: Headers, name: string): number {
  const text = asked.get(name) ?? "";
  return HTTP_DATE.test(text)
    ? Date.parse(text.replace(/( GMT)?$/, " GMT"))
    : NaN;
}

/** HTTP dates have whole seconds. With no date, every comparison is false. */
function secondOf({ modified }: StoredContent): number {
  return Math.floor((modified?.getTime() ?? NaN) / 1000) * 1000;
}

/** The one range that is asked for. Several, or a malformed one, get the whole. */
function rangeOf(asked: Headers, content: StoredContent): Range | undefined {
  const [, first, last] =
    /^bytes=(\d*)-(\d*)$/i.exec(asked.get("range") ?? "") ??
      [];
  if (!first && (!last || (content.size === 0 && +last > 0))) return undefined;
  const version = asked.get("if-range");
  const current = version === null || version === content.etag ||
    version === content.modified?.toUTCString();
  if (!current || (first && last && +last < +first)) return undefined;

  const { size } = content;
  const start = first ? +first : Math.max(size - +last!, 0);
  const end = first && last ? Math.min(+last + 1, size) : size;
  return [start, end - start];
}
