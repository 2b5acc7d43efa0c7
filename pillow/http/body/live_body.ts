import { outsideAnyContext } from "../../../base/async_context.ts";
import { ignoreRejection } from "../../../base/awaitable.ts";
import type { Schema } from "../../../config/mod.ts";
import { HttpStatus } from "../responses/http_status.ts";
import { type BodyLimits, malformed, tooLarge } from "./body_limits.ts";
import { BodyReader } from "./body_reader.ts";
import { ByteSink } from "./byte_sink.ts";
import { charsetIn, decode, decoderFor } from "./charset.ts";
import { checkJson } from "./check_json.ts";
import type { Chunk } from "./chunk_source.ts";
import { type MultipartFileHook, RequestBody } from "./request_body.ts";
import { parseUrlEncoded } from "./url_encoded.ts";

const MULTIPART = /^multipart\/form-data\s*(;|$)/i;
const URL_ENCODED = /^application\/x-www-form-urlencoded\s*(;|$)/i;

/** The one implementation of {@linkcode RequestBody}. */
export class LiveBody extends RequestBody {
  readonly #request: Request;
  readonly #limits: BodyLimits;
  readonly #type: string;
  #maxSize: number | undefined;
  #reader: BodyReader | undefined;
  #bytes: Promise<Chunk> | undefined;
  #form: Promise<FormData> | undefined;
  #limitedRequest: Request | undefined;
  #closed = false;

  constructor(request: Request, limits: BodyLimits) {
    super();
    this.#request = request;
    this.#limits = limits;
    this.#type = request.headers.get("content-type") ?? "";
  }

  get maxSize(): number {
    if (this.#maxSize !== undefined) return this.#maxSize;
    const { maxMultipartSize, maxSize } = this.#limits;
    return MULTIPART.test(this.#type) ? maxMultipartSize : maxSize;
  }

  set maxSize(bytes: number) {
    if (!(bytes >= 0)) {
      throw new RangeError(`Cannot limit a body to ${bytes} bytes`);
    }
    this.#maxSize = bytes;
  }

  /** The form, if somebody has asked for it. */
  get openedForm(): Promise<FormData> | undefined {
    return this.#form;
  }

  /** The request, with a body that keeps to `maxSize` however it is read. */
  get limitedRequest(): Request {
    const incoming = this.#request;
    const { url, method, headers } = incoming;
    if (
      this.maxSize === Infinity || method === "TRACE" || method === "CONNECT"
    ) {
      return incoming;
    }
    return this.#limitedRequest ??= Object.defineProperty(
      new Request(url, { method, headers, body: this.stream() }),
      "signal",
      { get: () => incoming.signal },
    );
  }

  assertDeclaredSize(): void {
    const { maxSize } = this;
    const declared = this.#request.headers.get("content-length");
    if (Number(declared) > maxSize) throw tooLarge(maxSize);
  }

  bytes(): Promise<Chunk> {
    return this.#bytes ??= optional(this.#readWhole());
  }

  text(): Promise<string> {
    return optional(this.#orCompressed(this.#decode()));
  }

  json<T>(schema?: Schema<T>): Promise<T> {
    const parsed = this.#orCompressed(this.#parseJson());
    return optional(
      schema === undefined ? parsed as Promise<T> : checkJson(parsed, schema),
    );
  }

  form(
    onFile?: MultipartFileHook,
    { inMemory = true }: { inMemory?: boolean | (() => boolean) } = {},
  ): Promise<FormData> {
    const isKept = typeof inMemory === "function" ? inMemory : () => inMemory;
    return this.#form ??= optional(
      this.#orCompressed(this.#parseForm(onFile, isKept)),
    );
  }

  stream(): ReadableStream<Uint8Array> {
    let reader: BodyReader | undefined;
    return new ReadableStream({
      pull: async (controller) => {
        if (this.#bytes && !reader) {
          controller.enqueue(await this.#bytes);
          return controller.close();
        }
        const chunk = await (reader ??= this.#open()).read();
        if (chunk) controller.enqueue(chunk.slice());
        else controller.close();
      },
    }, { highWaterMark: 0 });
  }

  /** Gives back the memory that the body was charged, when the request ends. */
  close(): void {
    this.#closed = true;
    this.#reader?.close();
  }

  /** Names the likely cause, if a body that says it is compressed turns out malformed. */
  #orCompressed<T>(parsed: Promise<T>): Promise<T> {
    if (this.#request.headers.get("content-encoding") === null) return parsed;
    return parsed.catch((failure) => {
      if (!(failure instanceof HttpStatus) || failure.code !== 400) {
        throw failure;
      }
      throw new HttpStatus(415, "The body's Content-Encoding is not supported");
    });
  }

  #open(): BodyReader {
    const incoming = this.#request;
    if (this.#closed) {
      throw new TypeError("Cannot read the body: the request has ended");
    }
    if (this.#reader || incoming.bodyUsed) {
      throw new TypeError(
        "Cannot read the body again: it was read as a stream or a multipart form, so its bytes were not kept",
      );
    }
    this.assertDeclaredSize();
    return this.#reader = new BodyReader(incoming, this.maxSize, this.#limits);
  }

  async #readWhole(): Promise<Chunk> {
    const reader = this.#open();
    const sink = new ByteSink();
    try {
      for (let chunk; (chunk = await reader.read());) {
        reader.hold(chunk.length);
        sink.add(chunk);
      }
      return sink.join();
    } catch (failure) {
      sink.discard();
      return await reader.giveUp(failure);
    }
  }

  async #decode(): Promise<string> {
    const decoder = decoderFor(charsetIn(this.#type));
    return decode(await this.bytes(), decoder);
  }

  async #parseJson(): Promise<unknown> {
    // Or a multipart label would buy JSON the larger limit.
    if (MULTIPART.test(this.#type)) throw malformed("JSON");
    const text = await this.#decode();
    try {
      return JSON.parse(text);
    } catch {
      throw malformed("JSON");
    }
  }

  async #parseForm(
    onFile: MultipartFileHook | undefined,
    inMemory: () => boolean,
  ): Promise<FormData> {
    const { maxFields } = this.#limits;
    if (URL_ENCODED.test(this.#type)) {
      return parseUrlEncoded(
        await this.bytes(),
        charsetIn(this.#type),
        maxFields,
      );
    }
    if (MULTIPART.test(this.#type)) {
      const { parseMultipart } = await outsideAnyContext(() =>
        import("./multipart.ts")
      );
      const reader = this.#bytes
        ? new BodyReader(replay(await this.#bytes), Infinity)
        : this.#open();
      const contentType = this.#type;
      return await parseMultipart(reader, {
        contentType,
        maxFields,
        onFile,
        inMemory,
      });
    }
    if ((await this.bytes()).length === 0) return new FormData();
    throw new HttpStatus(
      415,
      "The body is not a URL-encoded or multipart form",
    );
  }
}

/** A client chooses whether this rejects, so nobody has to be waiting when it does. */
function optional<T>(promise: Promise<T>): Promise<T> {
  ignoreRejection(promise);
  return promise;
}

function replay(body: Chunk): Request {
  return new Request("http://host/", { method: "POST", body });
}
