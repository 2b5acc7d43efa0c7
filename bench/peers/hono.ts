// deno-lint-ignore-file no-import-prefix -- deno.json is published, and peers are not
export { Hono } from "npm:hono@5.0.3";
