import type { Exchange } from "../exchange.ts";
import type { HttpStatus } from "../responses/http_status.ts";
import { Text } from "../responses/text.ts";

export function devPage(_: Exchange, subject: HttpStatus | Error): Text {
  return Text.fromPlain(Deno.inspect(subject));
}
