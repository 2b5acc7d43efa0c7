import * as std from "deno-std/path/windows/basename.js";

export const basename: (path: string | URL, suffix?: string) => string =
  std.basename;
