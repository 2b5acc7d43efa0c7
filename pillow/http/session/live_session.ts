import { ignoreRejection } from "../../../base/awaitable.ts";
import { escapeHtml } from "../../../efan/internal.ts";
import { enclosingFragments } from "../../../xtra/internal.ts";
import type { Exchange, UsedSession } from "../exchange.ts";
import { assertNotBegun } from "../live_response.ts";
import { type Flash, HttpSession } from "./http_session.ts";
import { SessionData } from "./session_data.ts";
import type { OpenSession, Sessions } from "./sessions.ts";
import { assertStorable } from "./storable.ts";

interface State extends OpenSession {
  /** What earlier requests flashed, once this one has used flash. */
  arrived?: Map<string, unknown>;
}

/** The one implementation of {@linkcode HttpSession}. */
export class LiveSession extends HttpSession implements UsedSession {
  readonly #exchange: Exchange;
  readonly #sessions: Sessions;
  #state: Promise<State> | undefined;
  #written = false;
  /** What `flash.now` was given. */
  #shownNow: Map<string, unknown> | undefined;
  /** Each key of the flash that was read, with a fragment that it was read in. */
  readonly #reads: { key: string; fragment: string }[] = [];

  constructor(exchange: Exchange, sessions: Sessions) {
    super();
    this.#exchange = exchange;
    this.#sessions = sessions;
  }

  readonly flash: Flash = {
    get: <T>(key: string) => {
      // The 404 page of a missing icon has the site's layout, but nobody sees it.
      const { method, response } = this.#exchange;
      const keeps = method === "HEAD" || response.httpStatus?.code === 404;
      for (const fragment of enclosingFragments()) {
        this.#reads.push({ key, fragment });
      }
      const now = this.#shownNow?.get(key);
      return this.#use((state) => {
        if (state.data.flash.size > 0) state.mayHaveChanged = true;
        const arrived = keeps ? state.arrived : takeFlash(state);
        const { flash } = state.data;
        const value = (flash.has(key) ? flash : arrived)?.get(key);
        return (now === undefined ? value : now) as T | undefined;
      });
    },
    set: (key, value) => {
      assertStorable(value, key);
      this.#write((state) => {
        takeFlash(state);
        state.data.flash.set(key, value);
      });
      this.#shownNow?.delete(key);
    },
    now: (key, value) => void (this.#shownNow ??= new Map()).set(key, value),
  };

  get<T>(key: string): Promise<T | undefined> {
    return this.#use((state) => {
      const value = state.data.values.get(key);
      // An object can be changed in place.
      if (typeof value === "object") state.mayHaveChanged = true;
      return value as T | undefined;
    });
  }

  keys(): Promise<string[]> {
    return this.#use(({ data }) => [...data.values.keys()]);
  }

  set(key: string, value: unknown): void {
    if (value === undefined) return this.remove(key);
    assertStorable(value, key);
    this.#write(({ data }) => data.values.set(key, value));
  }

  remove(key: string): void {
    this.#write(({ data }) => data.values.delete(key));
  }

  id(): Promise<string> {
    return this.#use((state) => {
      if (state.data.id !== undefined) return state.data.id;
      assertNotBegun(this.#exchange.response, "start a session");
      state.mayHaveChanged = true;
      return state.data.id = crypto.randomUUID();
    });
  }

  renewId(): void {
    this.#write((state) => {
      state.data.id &&= crypto.randomUUID();
      state.restart ??= "renewed";
    });
  }

  delete(): void {
    this.#write((state) => {
      state.data = new SessionData();
      state.arrived = undefined;
      state.restart = "deleted";
    });
  }

  sendsOnly(fragments: readonly string[], markup: string): void {
    const isShown = (key: string, value: unknown) =>
      this.#reads.some((read) =>
        read.key === key && fragments.includes(read.fragment)
      ) || isPrinted(value, markup);
    this.#use(({ arrived = [], data }) => {
      const unseen = [...arrived].filter((entry) => !isShown(...entry));
      data.flash = new Map([...unseen, ...data.flash]);
    });
  }

  #write(change: (state: State) => void): void {
    assertNotBegun(this.#exchange.response, "change the session");
    this.#use((state) => {
      state.mayHaveChanged = true;
      change(state);
    });
    this.#written = true;
  }

  /** Reads and writes all wait on one promise, so they happen in the order of the calls. */
  #use<T>(work: (state: State) => T): Promise<T> {
    this.#sessions.assertUsable();
    const result = (this.#state ??= this.#load()).then(work);
    // A failure belongs to whoever waits for it, and nobody has to.
    ignoreRejection(result);
    return result;
  }

  #load(): Promise<State> {
    const exchange = this.#exchange;
    if (!exchange.response.hasBegun) {
      exchange.response.privacy = "private";
      exchange.response.varyBy(["Cookie"]);
      exchange.session = this;
    }
    return Promise.try(() => this.#sessions.load(exchange));
  }

  save(): Promise<void> {
    return this.#state!.then((state) => {
      if (state.data.values.size > 0) {
        this.#exchange.response.privacy = "personal";
      }
      return this.#sessions.save(this.#exchange, state);
    }, (failure) => {
      // If a failed read was caught, and nothing was written, nothing is lost.
      if (this.#written) throw failure;
    });
  }
}

function takeFlash(state: State): Map<string, unknown> {
  if (state.arrived === undefined) {
    state.arrived = state.data.flash;
    state.data.flash = new Map();
  }
  return state.arrived;
}

/** Whether markup has a value's longest text: its message, and not such as its kind. */
function isPrinted(value: unknown, markup: string): boolean {
  const [longest] = textsIn(value).toSorted((a, b) => b.length - a.length);
  return !!longest && markup.includes(escapeHtml(longest));
}

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return Object.values(value ?? {}).flatMap(textsIn);
}
