import * as std from "deno-std/http/cookie.js";

export interface Cookie {
  name: string;
  value: string;
  expires?: Date | number;
  maxAge?: number;
  domain?: string;
  path?: string;
  secure?: boolean;
  httpOnly?: boolean;
  partitioned?: boolean;
  sameSite?: "Strict" | "Lax" | "None";
  unparsed?: string[];
}

export const getCookies: (headers: Headers) => Partial<Record<string, string>> =
  std.getCookies;
export const setCookie: (headers: Headers, cookie: Cookie) => void =
  std.setCookie;
