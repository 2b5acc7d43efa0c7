export { parseWithZod } from "npm:@conform-to/zod@1.21.3/v4";
