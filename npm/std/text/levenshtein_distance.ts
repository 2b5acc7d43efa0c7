import * as std from "deno-std/text/levenshtein_distance.js";

export const levenshteinDistance: (str1: string, str2: string) => number =
  std.levenshteinDistance;
