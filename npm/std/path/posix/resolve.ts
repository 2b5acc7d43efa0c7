import * as std from "deno-std/path/posix/resolve.js";

export const resolve: (...pathSegments: string[]) => string = std.resolve;
