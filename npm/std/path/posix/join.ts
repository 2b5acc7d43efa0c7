import * as std from "deno-std/path/posix/join.js";

export const join: (path: string | URL, ...paths: string[]) => string =
  std.join;
