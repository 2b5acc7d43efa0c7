import * as std from "deno-std/media_types/parse_media_type.js";

export const parseMediaType: (
  type: string,
) => [mediaType: string, params: Record<string, string> | undefined] =
  std.parseMediaType;
