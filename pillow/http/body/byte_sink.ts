import type { Chunk } from "./intake.ts";

const LARGEST_BLOCK = 64 * 1024;

/**
 * Gathers bytes into blocks of its own. Keeping the chunks themselves would let
 * a client that sends a byte at a time use far more memory than is counted.
 */
export class ByteSink {
  readonly #blocks: Chunk[] = [];
  #free = 0;
  size = 0;

  add(bytes: Uint8Array): void {
    if (this.#free > 0) {
      const last = this.#blocks.at(-1)!;
      const count = Math.min(this.#free, bytes.length);
      last.set(bytes.subarray(0, count), last.length - this.#free);
      this.#free -= count;
      this.size += count;
      bytes = bytes.subarray(count);
    }
    if (bytes.length === 0) return;
    const room = Math.max(bytes.length, Math.min(this.size, LARGEST_BLOCK));
    const block = new Uint8Array(room);
    block.set(bytes);
    this.#blocks.push(block);
    this.#free = room - bytes.length;
    this.size += bytes.length;
  }

  /** Hands over what it has gathered, in pieces, and keeps nothing. */
  takeParts(): Chunk[] {
    const parts = this.#blocks.splice(0);
    if (this.#free > 0) parts.push(parts.pop()!.subarray(0, -this.#free));
    this.#free = this.size = 0;
    return parts;
  }

  /** Hands over what it has gathered, in one piece. */
  take(): Chunk {
    const { size } = this;
    const parts = this.takeParts();
    if (parts.length === 1) return parts[0]!;
    const whole = new Uint8Array(size);
    let offset = 0;
    for (const part of parts) {
      whole.set(part, offset);
      offset += part.length;
    }
    return whole;
  }
}
