import * as std from "deno-std/path/windows/to_file_url.js";

export const toFileUrl: (path: string) => URL = std.toFileUrl;
