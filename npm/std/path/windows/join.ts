import * as std from "deno-std/path/windows/join.js";

export const join: (path: string | URL, ...paths: string[]) => string =
  std.join;
