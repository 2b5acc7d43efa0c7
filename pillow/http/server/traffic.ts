import type { Channel } from "../exchange.ts";

/** A request that is waiting for something. */
interface Waiter {
  /** Its index among the others. */
  place: number;
  readonly answer: (response: Response) => void;
}

/** The requests in flight, which a shutdown waits for. */
export class Traffic {
  /** An array with swap removal, which costs a request far less than a `Set`. */
  readonly #waiters: Waiter[] = [];
  readonly #fallback: () => Response;
  readonly #channels = new Set<Channel>();
  #count = 0;
  #onIdle: (() => void) | undefined;
  #drained: Promise<number> | undefined;
  /** Whether the draining is over, so that no more requests are taken. */
  closed = false;

  /** `fallback` answers the requests that are still waiting when time runs out. */
  constructor(fallback: () => Response) {
    this.#fallback = fallback;
  }

  enter(): void {
    this.#count++;
  }

  leave(): void {
    if (--this.#count === 0) this.#onIdle?.();
  }

  /** Waits for a response, but no longer than the deadline. */
  within(pending: Promise<Response>): Promise<Response> {
    const waiters = this.#waiters;
    return new Promise((answer) => {
      const waiter = { place: waiters.length, answer };
      waiters.push(waiter);
      pending.then((response) => {
        const last = waiters.pop()!;
        if (last !== waiter) waiters[last.place = waiter.place] = last;
        answer(response);
      });
    });
  }

  watch(channel: Channel): void {
    this.#channels.add(channel);
    channel.ended.then(() => this.#channels.delete(channel));
    if (this.closed || (this.#drained && channel.endless)) channel.close();
  }

  /**
   * Waits for the requests to end, and gives how many had to be cut off. Until
   * the server has closed, it may still hand over a request that it has accepted.
   */
  drain(milliseconds: number, serverClosed?: Promise<void>): Promise<number> {
    return this.#drained ??= this.#drain(milliseconds, serverClosed);
  }

  async #drain(
    milliseconds: number,
    serverClosed?: Promise<void>,
  ): Promise<number> {
    for (const channel of this.#channels) if (channel.endless) channel.close();
    const { promise, resolve } = Promise.withResolvers<void>();
    const timer = setTimeout(resolve, milliseconds);
    const awaitIdle = () =>
      this.#count === 0 ? resolve() : this.#onIdle = resolve;
    Promise.resolve(serverClosed).then(awaitIdle, awaitIdle);
    await promise;
    clearTimeout(timer);
    this.closed = true;
    // The last response may still be on its way out of "within".
    if (this.#count === 0) return 0;
    for (const { answer } of this.#waiters) answer(this.#fallback());
    for (const channel of this.#channels) channel.close();
    return this.#count;
  }
}
