// deno-lint-ignore-file no-import-prefix -- deno.json is published, and peers are not
export { csrf } from "npm:hono@5.0.3/csrf";
export { secureHeaders } from "npm:hono@5.0.3/secure-headers";
