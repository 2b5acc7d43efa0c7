import * as std from "deno-std/path/posix/extname.js";

export const extname: (path: string | URL) => string = std.extname;
