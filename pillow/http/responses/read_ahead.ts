import { isReady } from "../../../base/awaitable.ts";

type Chunk = Uint8Array<ArrayBuffer>;
type Read = Promise<ReadableStreamReadResult<Chunk>>;

/** A stream, and the reads that have been started on it. */
export interface OpenStream {
  readonly reader: ReadableStreamDefaultReader<Chunk>;
  readonly started: Read[];
  /** Whether a response has it. */
  taken: boolean;
}

/** A body: all of its bytes, or a stream that has more to come. */
export type Content = Chunk | OpenStream;

/**
 * Tells a body that was given whole from one that is streamed, which a
 * `Response` does not say. A whole one is a single chunk, and is there at once.
 *
 * This is for behaviour, not speed: only a whole body can answer many requests,
 * or give HEAD its length. Waiting on a timer would delay every stream's start.
 */
export async function readAhead(body: ReadableStream<Chunk>): Promise<Content> {
  const reader = body.getReader();
  const started = [reader.read()];
  const first = await isReady(started[0]!) ? await started[0] : undefined;
  if (first?.done) return new Uint8Array();
  if (first?.value instanceof Uint8Array) {
    started.push(reader.read());
    if (await isReady(started[1]!) && (await started[1]!).done) {
      return first.value;
    }
  }
  return { reader, started, taken: false };
}

/** Waits for the start of a body, and leaves it, or its failure, to be read. */
export async function firstChunkOf(content: Content): Promise<unknown> {
  if (content instanceof Uint8Array) return content;
  return (await content.started[0]?.catch(() => undefined))?.value;
}
