import * as std from "deno-std/path/windows/is_absolute.js";

export const isAbsolute: (path: string) => boolean = std.isAbsolute;
