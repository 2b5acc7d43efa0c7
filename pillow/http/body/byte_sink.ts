import type { Chunk } from "./chunk_source.ts";

const LARGEST_BLOCK = 64 * 1024;

/**
 * Gathers bytes into blocks of its own. Keeping the chunks themselves would let
 * a client that sends a byte at a time use far more memory than is counted.
 */
export class ByteSink {
  readonly #blocks: Chunk[] = [];
  #free = 0;
  #size = 0;

  add(bytes: Uint8Array): void {
    if (this.#free > 0) {
      const last = this.#blocks.at(-1)!;
      const count = Math.min(this.#free, bytes.length);
      last.set(bytes.subarray(0, count), last.length - this.#free);
      this.#free -= count;
      this.#size += count;
      bytes = bytes.subarray(count);
    }
    if (bytes.length === 0) return;
    const room = Math.max(bytes.length, Math.min(this.#size, LARGEST_BLOCK));
    const block = new Uint8Array(room);
    block.set(bytes);
    this.#blocks.push(block);
    this.#free = room - bytes.length;
    this.#size += bytes.length;
  }

  /** What it has gathered, in pieces. */
  get parts(): Chunk[] {
    const last = this.#blocks.length - 1;
    return this.#blocks.map((block, index) =>
      index === last ? block.subarray(0, block.length - this.#free) : block
    );
  }

  /** A copy of what it has gathered, in one piece. */
  join(): Chunk {
    const whole = new Uint8Array(this.#size);
    let offset = 0;
    for (const part of this.parts) {
      whole.set(part, offset);
      offset += part.length;
    }
    return whole;
  }

  discard(): void {
    free(this.#blocks);
  }
}

/**
 * Frees chunks now. Other bodies take their place in the budget at once, long
 * before the garbage collector would come by.
 */
export function free(chunks: Chunk[]): void {
  for (const { buffer } of chunks.splice(0)) {
    if (buffer.byteLength >= LARGEST_BLOCK / 8) buffer.transfer(0);
  }
}
