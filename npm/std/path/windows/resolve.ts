import * as std from "deno-std/path/windows/resolve.js";

export const resolve: (...pathSegments: string[]) => string = std.resolve;
