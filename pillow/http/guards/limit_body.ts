import type { Awaitable } from "../../../ioc/mod.ts";
import { exchangeOf } from "../exchange.ts";
import type { HttpRequest } from "../http_request.ts";

/** Refuses, unread, a body that says it is too large. */
export function limitBody(
  request: HttpRequest,
  next: () => Awaitable<Response>,
): Awaitable<Response> {
  const exchange = exchangeOf(request);
  if (exchange.mayHaveBody) exchange.body.assertDeclaredSize();
  return next();
}
