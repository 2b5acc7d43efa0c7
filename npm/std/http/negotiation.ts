import * as std from "deno-std/http/negotiation.js";

interface Negotiation {
  (request: Pick<Request, "headers">): string[];
  <T extends string = string>(
    request: Pick<Request, "headers">,
    ...offers: T[]
  ): T | undefined;
}

export const accepts: Negotiation = std.accepts as Negotiation;
