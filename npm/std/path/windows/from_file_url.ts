import * as std from "deno-std/path/windows/from_file_url.js";

export const fromFileUrl: (url: string | URL) => string = std.fromFileUrl;
