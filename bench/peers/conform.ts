// deno-lint-ignore-file no-import-prefix -- deno.json is published, and peers are not
export { parseWithZod } from "npm:@conform-to/zod@1.21.3/v4";
