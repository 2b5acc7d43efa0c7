export type Chunk = Uint8Array<ArrayBuffer>;

/** Gives a body's chunks. Each lasts only until the next is read. */
export interface ChunkSource {
  read(): Promise<Chunk | undefined>;
  cancel(): Promise<void>;
}

const BUFFER_SIZE = 64 * 1024;

/** A body from a socket is read through one buffer, so a large one leaves no garbage. */
export function chunksOf({ body, headers }: Request): ChunkSource | undefined {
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

  const declared = Number(headers.get("content-length"));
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
