import { AsyncLocalStorage } from "node:async_hooks";
import { addToVary, forbidStoring, makePrivate } from "./caching.ts";
import { writeCookie } from "./cookies.ts";
import { isSecure } from "./forwarded.ts";
import { type CookieOptions, HttpResponse } from "./http_response.ts";
import type { LiveRequest } from "./live_request.ts";
import { PendingHeaders } from "./pending_headers.ts";
import { assertStatusCode, type HttpStatus } from "./responses/http_status.ts";

/** The response whose handler the running code belongs to. Middleware has none. */
const handled = new AsyncLocalStorage<object>();

const OF_CONTENT = [
  "content-disposition",
  "content-encoding",
  "content-length",
  "content-type",
  "etag",
  "last-modified",
];

/** The one implementation of {@linkcode HttpResponse}. */
export class LiveResponse extends HttpResponse {
  hasBegun = false;
  httpStatus: HttpStatus | undefined = undefined;
  error: Error | undefined = undefined;
  /** The status that a status or error page was sent with, if one was. */
  failureStatus: number | undefined = undefined;
  /** `private` once the session is used, and `personal` if that has values. */
  privacy: "private" | "personal" | undefined = undefined;
  readonly #request: LiveRequest;
  #statusCode = 200;
  #isAllHandlers = false;
  #headers: PendingHeaders | undefined;
  #variesBy: Set<string> | undefined;

  constructor(request: LiveRequest) {
    super();
    this.#request = request;
  }

  get statusCode(): number {
    return this.#statusCode;
  }

  set statusCode(code: number) {
    assertNotBegun(this, "set the status");
    assertStatusCode(code);
    this.#statusCode = code;
  }

  get headers(): PendingHeaders {
    return this.#headers ??= new PendingHeaders(
      () => this.#isAllHandlers || handled.getStore() === this,
      (action) => assertNotBegun(this, action),
    );
  }

  setCookie(name: string, value: string, options: CookieOptions = {}): void {
    const { site, incoming } = this.#request;
    const isHttps = site.origin?.startsWith("https:") ??
      isSecure(incoming, site);
    writeCookie(this.headers, name, value, {
      ...options,
      path: options.path ?? (site.prefix || "/"),
      httpOnly: options.httpOnly ?? true,
      sameSite: options.sameSite ?? "Lax",
      secure: options.secure ??
        (isHttps || options.sameSite === "None"),
    });
  }

  deleteCookie(name: string, options?: CookieOptions): void {
    this.setCookie(name, "", { ...options, expires: undefined, maxAge: 0 });
  }

  /** Adds to `Vary`, for an error page too, each name once. */
  varyBy(names: readonly string[]): void {
    for (const name of names) (this.#variesBy ??= new Set()).add(name);
  }

  /**
   * Runs the routes, so that the headers they set can be told apart. Following
   * them costs a twentieth of a plain request, and is needed only if the
   * application's middleware may set headers meanwhile or afterwards.
   */
  runHandlers<T>(work: () => T, hasCompany: boolean): T {
    if (hasCompany) return handled.run(this, work);
    this.#isAllHandlers = true;
    return work();
  }

  /** Forgets what a handler set for a response that failed. What middleware set stays. */
  reset(): void {
    this.#statusCode = 200;
    this.#headers?.undoHandlers();
  }

  /** Forgets the headers that describe a body, for a status page is to take its place. */
  forgetContent(): void {
    for (const name of OF_CONTENT) this.#headers?.delete(name);
  }

  /** Merges the headers into the response that is about to leave. */
  begin(response: Response): Response {
    this.hasBegun = true;
    this.#headers?.mergeInto(response.headers);
    if (response.status === this.failureStatus) forbidStoring(response.headers);
    else if (this.privacy) {
      makePrivate(response.headers, this.privacy === "personal");
    }
    if (this.#variesBy) addToVary(response.headers, this.#variesBy);
    return response;
  }
}

export function assertNotBegun(response: HttpResponse, action: string): void {
  if (!response.hasBegun) return;
  throw new Error(
    `Cannot ${action}: the response has begun. Do it before returning the response`,
  );
}
