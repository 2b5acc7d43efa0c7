import * as std from "deno-std/path/posix/basename.js";

export const basename: (path: string | URL, suffix?: string) => string =
  std.basename;
