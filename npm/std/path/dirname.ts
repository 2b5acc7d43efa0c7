import * as std from "deno-std/path/dirname.js";

export const dirname: (path: string | URL) => string = std.dirname;
