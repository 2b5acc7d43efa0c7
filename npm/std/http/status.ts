import * as std from "deno-std/http/status.js";

export const STATUS_TEXT: Readonly<Record<number, string>> = std.STATUS_TEXT;
