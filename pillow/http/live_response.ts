import { writeCookie } from "./cookies.ts";
import { type CookieOptions, HttpResponse } from "./http_response.ts";
import type { LiveRequest } from "./live_request.ts";
import { assertStatusCode, type HttpStatus } from "./responses/http_status.ts";

/** The one implementation of {@linkcode HttpResponse}. */
export class LiveResponse extends HttpResponse {
  hasBegun = false;
  httpStatus: HttpStatus | undefined = undefined;
  error: Error | undefined = undefined;
  readonly #request: LiveRequest;
  #statusCode = 200;
  #headers: Headers | undefined;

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

  get headers(): Headers {
    return this.#headers ??= new PendingHeaders(this);
  }

  setCookie(name: string, value: string, options: CookieOptions = {}): void {
    const { site, url } = this.#request;
    writeCookie(this.headers, name, value, {
      ...options,
      path: options.path ?? (site.prefix || "/"),
      httpOnly: options.httpOnly ?? true,
      sameSite: options.sameSite ?? "Lax",
      secure: options.secure ??
        (url.protocol === "https:" || options.sameSite === "None"),
    });
  }

  deleteCookie(name: string, options?: CookieOptions): void {
    this.setCookie(name, "", { ...options, expires: undefined, maxAge: 0 });
  }

  /** Forgets what was set for a response that failed. */
  reset(): void {
    this.#statusCode = 200;
    for (const name of [...this.#headers?.keys() ?? []]) {
      this.#headers!.delete(name);
    }
  }

  /** Merges the headers into the response that is about to leave. */
  begin(response: Response): void {
    this.hasBegun = true;
    if (this.#headers === undefined) return;
    for (const [name, value] of this.#headers) {
      if (name === "set-cookie" || name === "vary") {
        response.headers.append(name, value);
      } else {
        response.headers.set(name, value);
      }
    }
  }
}

/** Headers that refuse a change which would come too late to be sent. */
class PendingHeaders extends Headers {
  readonly #response: HttpResponse;

  constructor(response: HttpResponse) {
    super();
    this.#response = response;
  }

  override append(name: string, value: string): void {
    assertNotBegun(this.#response, `set the header "${name}"`);
    super.append(name, value);
  }

  override set(name: string, value: string): void {
    assertNotBegun(this.#response, `set the header "${name}"`);
    super.set(name, value);
  }

  override delete(name: string): void {
    assertNotBegun(this.#response, `delete the header "${name}"`);
    super.delete(name);
  }
}

export function assertNotBegun(response: HttpResponse, action: string): void {
  if (!response.hasBegun) return;
  throw new Error(
    `Cannot ${action}: the response has begun. Do it before returning the response`,
  );
}
