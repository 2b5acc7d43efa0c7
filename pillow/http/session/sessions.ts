import { andThen, type Awaitable } from "../../../base/awaitable.ts";
import { failSafe } from "../../../ioc/internal.ts";
import { inject, Logger } from "../../../ioc/mod.ts";
import type { Exchange } from "../exchange.ts";
import { HttpConfig } from "../http_config.ts";
import { ReplacedCookies } from "./replaced_cookies.ts";
import {
  type CookieKind,
  SessionCookie,
  type Ticket,
} from "./session_cookie.ts";
import { SessionData } from "./session_data.ts";
import { SessionStore } from "./session_store.ts";
import { StoredSessions } from "./stored_sessions.ts";
import { TimeoutSessionStore } from "./timeout_session_store.ts";

/** A session as a request found it. */
interface Found {
  readonly text: string;
  readonly ticket: Ticket;
  /** What `text` holds. The request goes on to change it. */
  readonly data: SessionData;
}

/** A session while a request has it. */
export interface OpenSession {
  readonly found: Found | undefined;
  readonly pending: Found | undefined;
  data: SessionData;
  /** Whether `data` may differ from what was found. Comparing them takes time. */
  mayHaveChanged: boolean;
  /** Whether it is to get a new key, or to be a new session altogether. */
  restart?: "renewed" | "deleted";
}

/**
 * How many milliseconds a request that only reads may take and still renew a
 * cookie with data in it. The longer it took, the likelier that another
 * instance has written meanwhile.
 */
const SLOWEST_RENEWAL = 2000;

/** Loads and saves sessions, in the cookie or in the store. */
export class Sessions {
  readonly #cookie = new SessionCookie();
  readonly #replaced = new ReplacedCookies();
  readonly #store: StoredSessions | undefined;

  constructor() {
    const store = inject(SessionStore, { optional: true });
    const timeout = inject(HttpConfig).delay("pillow.session.storeTimeout");
    this.#store = store && new StoredSessions(
      new TimeoutSessionStore(store, timeout, failSafe(inject(Logger))),
      this.#cookie.maxAge,
    );
  }

  assertUsable(): void {
    this.#cookie.assertUsable();
  }

  /** It gives a promise only if there is a store. */
  load({ headers }: Exchange): Awaitable<OpenSession> {
    const header = headers.get("cookie") ?? "";
    return andThen(this.#find(header, "main"), (found) => {
      const data = found?.data ?? new SessionData();
      return andThen(this.#find(header, "pending"), (pending) => {
        if (pending) data.add(pending.data);
        return { found, pending, data, mayHaveChanged: pending !== undefined };
      });
    });
  }

  /** Gives nothing if the session was only read. */
  save(exchange: Exchange, session: OpenSession): Promise<void> | undefined {
    const { found, mayHaveChanged, restart } = session;
    if (mayHaveChanged || restart || found?.ticket.due) {
      return this.#save(exchange, session);
    }
  }

  async #save(exchange: Exchange, session: OpenSession): Promise<void> {
    const { found, pending, data, restart } = session;
    const change = session.mayHaveChanged && data.changeFrom(found?.text);
    if (restart || change === "written") await this.#write(exchange, session);
    else if (found && (change || found.ticket.due)) {
      await this.#refresh(exchange, found, change ? data : undefined);
    }
    if (pending?.ticket.key) await this.#store?.delete(pending.ticket.key);
    if (pending) this.#cookie.send(exchange, "pending", "");
  }

  #find(header: string, kind: CookieKind): Awaitable<Found | undefined> {
    const ticket = this.#cookie.read(header, kind);
    if (!ticket) return undefined;
    if (this.#store) {
      return andThen(
        ticket.key && this.#store.load(ticket.key),
        (text) =>
          text ? { text, ticket, data: SessionData.parse(text) } : undefined,
      );
    }
    const text = JSON.stringify(ticket.data);
    return text
      ? { text, ticket, data: SessionData.from(ticket.data) }
      : undefined;
  }

  async #write(
    exchange: Exchange,
    { found, pending, data, restart }: OpenSession,
  ): Promise<void> {
    const ticket = found?.ticket;
    const store = this.#store;
    const { isEmpty } = data;
    const text = store ? JSON.stringify(data) : "";
    const keepsKey = store && ticket && !isEmpty && !restart;
    if (keepsKey) await store.replace(ticket.key!, text);
    if (keepsKey && !ticket.due) return;

    if (ticket) this.#replaced.add(ticket.version);
    const hasEnded = isEmpty || restart === "deleted";
    const sealed = isEmpty ? "" : this.#cookie.seal(
      store ? { key: keepsKey ? ticket.key : await store.add(text) } : {
        data: data.toJSON(),
        family: hasEnded ? undefined : ticket?.family,
      },
    );
    if (store && ticket && !keepsKey) await store.delete(ticket.key!);
    // The visitor may have a session that this request could not see.
    const isBlind = !found && !pending && !restart &&
      this.#cookie.isWithheld(exchange);
    this.#cookie.send(exchange, isBlind ? "pending" : "main", sealed);
    if (ticket && hasEnded && !store) {
      this.#cookie.send(exchange, "ended", ticket.family);
    }
  }

  /**
   * For a request that only read: extends the session, and saves `rest` if the
   * flash was taken. It yields to whatever another request has done meanwhile.
   */
  async #refresh(
    exchange: Exchange,
    { text, ticket }: Found,
    rest: SessionData | undefined,
  ): Promise<void> {
    const { key, family, version, due } = ticket;
    const kept = rest ? JSON.stringify(rest) : text;
    let sealed = "";
    if (this.#store) {
      if (!await this.#store.refresh(key!, text, kept) || !due) return;
      sealed = this.#cookie.seal({ key, version });
    } else if (!rest && Date.now() - exchange.began > SLOWEST_RENEWAL) {
      return;
    } else if (!rest?.isEmpty) {
      sealed = this.#cookie.seal({ data: JSON.parse(kept), family, version });
    }
    if (this.#replaced.has(version, exchange.began)) return;
    this.#cookie.send(exchange, "main", sealed);
  }
}
