import { ignoreRejection, isReady } from "../../../base/awaitable.ts";
import { HttpStatus } from "../responses/http_status.ts";
import { type BodyLimits, tooLarge } from "./body_limits.ts";
import { type Chunk, chunksOf, type ChunkSource } from "./chunk_source.ts";

const BROKEN_OFF = new HttpStatus(400, "The body was broken off");
const TOO_SLOW = new HttpStatus(408, "The body took too long to arrive");
const NO_ROOM = new HttpStatus(503, "The server is busy with other uploads");

/** Reads one body off the wire, and keeps it to its size, its time and the budget. */
export class BodyReader {
  readonly #source: ChunkSource | undefined;
  readonly #maxSize: number;
  readonly #limits: BodyLimits | undefined;
  #size = 0;
  #held = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failure: HttpStatus | undefined;
  #interrupt: ((failure: HttpStatus) => void) | undefined;

  constructor(request: Request, maxSize: number, limits?: BodyLimits) {
    this.#source = chunksOf(request);
    this.#maxSize = maxSize;
    this.#limits = limits;
  }

  /** The next chunk, which lasts until the one after, or `undefined` at the end. */
  async read(): Promise<Chunk | undefined> {
    if (this.#failure) throw this.#failure;
    const reading = new Promise<Chunk | undefined>((resolve, reject) => {
      if (!this.#source) return resolve(undefined);
      this.#interrupt = reject;
      this.#source.read().then(
        resolve,
        () => this.#stop(BROKEN_OFF),
      );
    });
    // Most bodies come with their head, and a timer is dear.
    if (this.#timer === undefined && !await isReady(reading)) {
      this.#startClock();
    }
    const chunk = await reading;
    if (chunk === undefined) clearTimeout(this.#timer);
    else if ((this.#size += chunk.length) > this.#maxSize) {
      throw this.#stop(tooLarge(this.#maxSize));
    }
    return chunk;
  }

  /** Charges bytes that stay in memory to the budget. Throws if they do not fit. */
  hold(bytes: number): void {
    if (this.#failure) throw this.#failure;
    if (this.#limits === undefined) return;
    if (bytes > this.#limits.room) throw NO_ROOM;
    this.#limits.room -= bytes;
    this.#held += bytes;
  }

  /** Gives bytes back to the budget. */
  release(bytes: number = this.#held): void {
    const freed = Math.min(bytes, this.#held);
    if (this.#limits) this.#limits.room += freed;
    this.#held -= freed;
  }

  /**
   * Gives up on the body, and throws why. One that found no room is read to its
   * end first, so that a client is not asked to retry what is too large anyway.
   */
  async giveUp(reason: unknown): Promise<never> {
    this.release();
    if (reason === NO_ROOM) { while (await this.read()); }
    throw reason;
  }

  /** Ends the reading, when the request has ended. */
  close(): void {
    this.#stop(BROKEN_OFF);
    this.release();
  }

  #startClock(): void {
    const timeout = this.#limits?.timeout;
    if (!timeout || this.#failure) return;
    this.#timer ??= setTimeout(() => this.#stop(TOO_SLOW), timeout);
  }

  #stop(failure: HttpStatus): HttpStatus {
    clearTimeout(this.#timer);
    // Deno then discards the rest. Left unread, it would block a client that
    // sends everything before it looks at the answer.
    if (this.#source && !this.#failure) ignoreRejection(this.#source.cancel());
    this.#failure ??= failure;
    this.#interrupt?.(this.#failure);
    return this.#failure;
  }
}
