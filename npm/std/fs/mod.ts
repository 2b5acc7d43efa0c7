export * from "./exists.ts";
