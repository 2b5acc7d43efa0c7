import { inject } from "../../../ioc/mod.ts";
import { cookieValues, MOST_COOKIE_BYTES } from "../cookies.ts";
import type { Exchange } from "../exchange.ts";
import { HttpConfig, misfit } from "../http_config.ts";
import { Sealer } from "./sealer.ts";
import { assertStrong, missingSecret, SessionSecrets } from "./secrets.ts";

/** What the cookie holds: the data itself, or its key in the store. */
interface Contents {
  readonly data?: unknown;
  readonly key?: string;
  /** The id of the session's first cookie, which all its later ones name. */
  readonly family?: string;
  /** The id of the cookie that was last written, if this one only extends it. */
  readonly version?: string;
}

/** A cookie that a request brought. */
export interface Ticket extends Contents {
  readonly family: string;
  readonly version: string;
  /** Whether it should be sent again, to extend it or to change its secret. */
  readonly due: boolean;
}

/** `pending` holds what was set while the browser kept the main cookie back. */
export type CookieKind = "main" | "pending";

/** The share of its life after which a session that is used gets a new lease. */
const RENEWAL = 0.1;
/** Each costs a decryption, and a client chooses how many there are. */
const MOST_NAMESAKES = 8;

/** Reads and writes the session's cookies. */
export class SessionCookie {
  /** In whole seconds. */
  readonly maxAge: number;
  readonly #name: string;
  readonly #sameSite: "Lax" | "Strict" | "None";
  readonly #secrets = inject(SessionSecrets);
  #madeSealer: Sealer | undefined;

  constructor() {
    const config = inject(HttpConfig);
    this.#name = config.text("pillow.session.cookieName");
    if (!/^[\w.-]+$/.test(this.#name)) {
      throw misfit("pillow.session.cookieName", "a cookie's name", this.#name);
    }
    this.maxAge = Math.ceil(config.amount("pillow.session.maxAge"));
    this.#sameSite = config.choice("pillow.session.sameSite", [
      "Lax",
      "Strict",
      "None",
    ]);
    if (config.env === "prod") this.#secrets.slice(0, 1).forEach(assertStrong);
  }

  assertUsable(): void {
    if (this.#secrets.length === 0) throw missingSecret();
  }

  /** Whether `SameSite` keeps a browser from sending the cookie with this request. */
  isWithheld(exchange: Exchange): boolean {
    if (this.#sameSite === "None") return false;
    if (this.#sameSite === "Lax" && !exchange.mayHaveBody) return false;
    const site = exchange.headers.get("sec-fetch-site");
    if (site !== null) return site === "cross-site";
    const origin = exchange.headers.get("origin");
    return origin !== null &&
      URL.parse(origin)?.hostname !== exchange.url.hostname;
  }

  /** The first cookie of that name that is ours and still good. Another app's may come before it. */
  read(header: string, kind: CookieKind): Ticket | undefined {
    const namesakes = cookieValues(header, this.#nameOf(kind));
    for (const sealed of namesakes.slice(0, MOST_NAMESAKES)) {
      const opened = this.#sealer.open(sealed);
      if (!opened) continue;
      const { id, stale, text } = opened;
      const { expires, data, key, family = id, version = id } = JSON.parse(
        text,
      );
      const left = expires - Date.now() / 1000;
      const ended = cookieValues(header, this.#nameOf("ended"));
      if (left <= 0 || ended.includes(family)) continue;
      const due = stale || left < this.maxAge * (1 - RENEWAL);
      return { data, key, family, version, due };
    }
  }

  seal(contents: Contents): string {
    const expires = Math.ceil(Date.now() / 1000) + this.maxAge;
    const sealed = this.#sealer.seal(
      JSON.stringify({ expires, ...contents }),
    );
    const size = this.#name.length + sealed.length;
    if (size <= MOST_COOKIE_BYTES) return sealed;
    if (contents.family) return this.seal({ data: contents.data });
    throw new RangeError(
      `Cannot save the session: its cookie takes ${size} bytes, and browsers drop any over ${MOST_COOKIE_BYTES}. Keep less in it, or define a "SessionStore"`,
    );
  }

  /**
   * Sets a cookie, or deletes it if `value` is empty. `ended` names the family
   * of a session that is over, in case a late answer brings its cookie back.
   */
  send(
    { response }: Exchange,
    kind: CookieKind | "ended",
    value: string,
  ): void {
    response.setCookie(this.#nameOf(kind), value, {
      maxAge: value === "" ? 0 : this.maxAge,
      sameSite: this.#sameSite,
    });
  }

  get #sealer(): Sealer {
    return this.#madeSealer ??= new Sealer(this.#secrets, this.#name);
  }

  #nameOf(kind: CookieKind | "ended"): string {
    return kind === "main" ? this.#name : `${this.#name}.${kind}`;
  }
}
