import { getCookies, setCookie } from "@std/http/cookie";
import { percentDecoded } from "../../base/percent_decoding.ts";
import type { CookieOptions } from "./http_response.ts";

export const MOST_COOKIE_BYTES = 4096;

/** The cookies of a request. Whatever is malformed is left out. */
export function readCookies(
  headers: Headers,
): Record<string, string | undefined> {
  // getCookies throws at a pair with no name. It also keeps the last of two
  // namesakes, where browsers put the one with the closer path first.
  const pairs = (headers.get("cookie") ?? "").split(";")
    .filter((pair) => /^\s*[^=\s][^=]*=/.test(pair)).reverse();
  const cookies: Record<string, string | undefined> = Object.create(null);
  if (pairs.length === 0) return cookies;
  const found = getCookies(new Headers({ cookie: pairs.join(";") }));
  for (const name in found) cookies[name] = decoded(found[name]!.trim());
  return cookies;
}

/** The value of each cookie of one name in a `Cookie` header, as it was sent. */
export function cookieValues(header: string, name: string): string[] {
  const values: string[] = [];
  for (let at = 0; (at = header.indexOf(name, at)) >= 0;) {
    const start = header.lastIndexOf(";", at) + 1;
    at = header.indexOf(";", at) + 1 || header.length + 1;
    const pair = header.slice(start, at - 1);
    const equals = pair.indexOf("=");
    if (equals < 0 || pair.slice(0, equals).trim() !== name) continue;
    const value = pair.slice(equals + 1).trim();
    values.push(value[0] === '"' ? value.slice(1, -1) : value);
  }
  return values;
}

function decoded(value: string): string {
  // Somebody else's cookie need not be percent-encoded.
  return percentDecoded(value) ?? value;
}

export function writeCookie(
  headers: Headers,
  name: string,
  text: string,
  options: CookieOptions,
): void {
  const value = encodeURIComponent(text.toWellFormed());
  const size = name.length + value.length;
  if (size > MOST_COOKIE_BYTES) {
    throw new RangeError(
      `Cannot set the cookie "${name}": it takes ${size} bytes, and browsers drop any over ${MOST_COOKIE_BYTES}`,
    );
  }
  if (name === "") throw new TypeError("Cannot set a cookie with no name");
  if (/[^\w.-]/.test(options.domain ?? "")) {
    throw new TypeError(
      `Cannot set the cookie "${name}": ${
        JSON.stringify(options.domain)
      } is not a domain`,
    );
  }
  const maxAge = options.maxAge && Math.ceil(options.maxAge);
  setCookie(headers, { ...options, maxAge, name, value });
}
