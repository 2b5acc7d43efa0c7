export * from "./content_type.ts";
export * from "./parse_media_type.ts";
