import * as std from "deno-std/path/resolve.js";

export const resolve: (...pathSegments: string[]) => string = std.resolve;
