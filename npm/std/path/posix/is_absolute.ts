import * as std from "deno-std/path/posix/is_absolute.js";

export const isAbsolute: (path: string) => boolean = std.isAbsolute;
