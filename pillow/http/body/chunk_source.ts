export type Chunk = Uint8Array<ArrayBuffer>;

/** Gives a body's chunks. Each lasts only until the next is read. */
export interface ChunkSource {
  read(): Promise<Chunk | undefined>;
  cancel(): Promise<void>;
}

const BUFFER_SIZE = 64 * 1024;

const OFF_THE_WIRE = Symbol("off the wire");

/** Marks a request as the server's own, whose `Content-Length` the server enforces. */
export function markOffTheWire(request: Request): void {
  (request as Request & { [OFF_THE_WIRE]?: true })[OFF_THE_WIRE] = true;
}

/** Reads a body. One from a socket goes through one buffer, and leaves no garbage. */
export function chunksOf(request: Request): ChunkSource | undefined {
  const { headers } = request;
  const declared = Number(headers.get("content-length"));
  const fitsOneChunk = declared >= 1 && declared <= BUFFER_SIZE &&
    OFF_THE_WIRE in request && headers.get("transfer-encoding") === null;
  if (fitsOneChunk) return inOneChunk(request);

  const { body } = request;
  if (body === null) return undefined;
  let reader: ReadableStreamBYOBReader;
  try {
    reader = body.getReader({ mode: "byob" });
  } catch {
    // A stream that the application made need not be a byte stream.
    const plain = body.getReader();
    return {
      read: async () => (await plain.read()).value,
      cancel: () => plain.cancel(),
    };
  }

  let buffer = new ArrayBuffer(
    declared >= 1 ? Math.min(declared, BUFFER_SIZE) : BUFFER_SIZE,
  );
  return {
    async read() {
      const { done, value } = await reader.read(new Uint8Array(buffer));
      if (value) buffer = value.buffer;
      return done ? undefined : value;
    },
    cancel: () => reader.cancel(),
  };
}

/** Most forms are this small, and a stream would cost more than the rest of their request. */
function inOneChunk(request: Request): ChunkSource {
  let isRead = false;
  return {
    read() {
      if (isRead) return Promise.resolve(undefined);
      isRead = true;
      return request.bytes();
    },
    cancel: () => Promise.resolve(),
  };
}
