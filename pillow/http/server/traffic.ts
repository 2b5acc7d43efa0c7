import type { Channel } from "../exchange.ts";

/** The requests in flight, which a shutdown waits for. */
export class Traffic {
  /** What ends each request that is waiting for something, if time runs out. */
  readonly #cutters = new Set<() => void>();
  readonly #channels = new Set<Channel>();
  #count = 0;
  #onIdle: (() => void) | undefined;
  #drained: Promise<number> | undefined;
  /** Whether the draining is over, so that no more requests are taken. */
  closed = false;

  enter(): void {
    this.#count++;
  }

  leave(): void {
    if (--this.#count === 0) this.#onIdle?.();
  }

  /** Waits for a response, but gives `fallback()` if the deadline comes first. */
  within(
    pending: Promise<Response>,
    fallback: () => Response,
  ): Promise<Response> {
    return new Promise((resolve) => {
      const cut = () => resolve(fallback());
      this.#cutters.add(cut);
      pending.then((response) => {
        this.#cutters.delete(cut);
        resolve(response);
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
    for (const cut of this.#cutters) cut();
    for (const channel of this.#channels) channel.close();
    return this.#count;
  }
}
