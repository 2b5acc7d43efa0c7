import * as std from "deno-std/http/etag.js";

type Condition = (value: string | null, etag: string | undefined) => boolean;

export const ifMatch: Condition = std.ifMatch;
export const ifNoneMatch: Condition = std.ifNoneMatch;
