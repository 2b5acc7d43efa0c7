import * as std from "deno-std/path/windows/extname.js";

export const extname: (path: string | URL) => string = std.extname;
