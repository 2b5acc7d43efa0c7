import * as std from "deno-std/path/relative.js";

export const relative: (from: string, to: string) => string = std.relative;
