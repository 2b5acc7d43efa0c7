import type { HttpStatus } from "./responses/http_status.ts";

/** The attributes of a cookie. */
export interface CookieOptions {
  /** Its life in seconds. With no `expires` either, it ends with the browser's session. */
  maxAge?: number;
  /** When it ends. */
  expires?: Date;
  /** The path that it is sent to. Defaults to the mount prefix, or `/`. */
  path?: string;
  /** The domain that it is shared with. Defaults to this host alone. */
  domain?: string;
  /** Whether scripts are kept from it. Defaults to `true`. */
  httpOnly?: boolean;
  /** Whether it travels by HTTPS only. Defaults to whether this request did. */
  secure?: boolean;
  /** Whether other sites' requests carry it. Defaults to `Lax`. */
  sameSite?: "Strict" | "Lax" | "None";
  /** Whether it is kept apart for each site that embeds this one. */
  partitioned?: boolean;
}

/**
 * The status, headers and cookies to merge into whatever answers the request:
 * a service of the `request` scope. Changing them after the response has begun
 * throws.
 *
 * ```ts
 * import { HttpResponse, inject, Route, Text } from "@bedstead/bedstead";
 *
 * new Route("/orders", () => {
 *   const response = inject(HttpResponse);
 *   response.statusCode = 201;
 *   response.headers.set("location", "/orders/7");
 *   return Text.fromJsonObj({ id: 7 });
 * }, "POST");
 * ```
 */
export abstract class HttpResponse {
  /** The status to send in place of 200. */
  abstract statusCode: number;
  /** Headers that replace the response object's own. `Set-Cookie` and `Vary` add to them. */
  abstract readonly headers: Headers;
  /** Whether the status and headers have been sent. */
  abstract readonly hasBegun: boolean;
  /** While a status or error page renders, the status that it is for. */
  abstract readonly httpStatus: HttpStatus | undefined;
  /** While an error page renders, what was thrown. */
  abstract readonly error: Error | undefined;

  /** Sets a cookie to any text. Throws if it exceeds the 4,096 bytes that browsers keep. */
  abstract setCookie(
    name: string,
    value: string,
    options?: CookieOptions,
  ): void;

  /** Has the client forget a cookie. Give the `path` and `domain` that it was set with. */
  abstract deleteCookie(name: string, options?: CookieOptions): void;
}
