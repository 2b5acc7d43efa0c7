export * from "./dirname.ts";
export * from "./from_file_url.ts";
export * from "./to_file_url.ts";
export * from "./is_absolute.ts";
export * from "./join.ts";
export * from "./relative.ts";
