import * as std from "deno-std/path/constants.js";

export const SEPARATOR: "/" | "\\" = std.SEPARATOR;
