import type { Logger } from "../../../ioc/mod.ts";
import { HttpStatus } from "../responses/http_status.ts";
import { type SessionSaveOptions, SessionStore } from "./session_store.ts";

const UNAVAILABLE = new HttpStatus(503);

/** Wraps a store, so that a call that fails or is late becomes a 503. */
export class PromptStore extends SessionStore {
  readonly #store: SessionStore;
  readonly #milliseconds: number;
  readonly #logger: Logger;
  /** An outage is logged when it starts and ends, not for each request. */
  #failing = false;

  constructor(store: SessionStore, milliseconds: number, logger: Logger) {
    super();
    this.#store = store;
    this.#milliseconds = milliseconds;
    this.#logger = logger;
  }

  load(key: string): Promise<string | undefined> {
    return this.#call(() => this.#store.load(key));
  }

  save(key: string, data: string, options: SessionSaveOptions): Promise<void> {
    return this.#call(() => this.#store.save(key, data, options));
  }

  delete(key: string): Promise<void> {
    return this.#call(() => this.#store.delete(key));
  }

  async #call<T>(work: () => Promise<T>): Promise<T> {
    const late = Promise.withResolvers<never>();
    const timer = setTimeout(
      () => late.reject(new Error(`No answer in ${this.#milliseconds} ms`)),
      this.#milliseconds,
    );
    try {
      const result = await Promise.race([work(), late.promise]);
      if (this.#failing) this.#logger.info("The session store is back");
      this.#failing = false;
      return result;
    } catch (error) {
      if (!this.#failing) {
        this.#logger.error(
          "Cannot use the session store: requests that need it get a 503",
          error,
        );
      }
      this.#failing = true;
      throw UNAVAILABLE;
    } finally {
      clearTimeout(timer);
    }
  }
}
