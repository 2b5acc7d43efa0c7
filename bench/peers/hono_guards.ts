export { csrf } from "npm:hono@5.0.3/csrf";
export { secureHeaders } from "npm:hono@5.0.3/secure-headers";
