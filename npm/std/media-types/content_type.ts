import * as std from "deno-std/media_types/content_type.js";

export const contentType: (extensionOrType: string) => string | undefined =
  std.contentType;
