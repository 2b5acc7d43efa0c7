import { type Exchange, exchangeOf } from "../exchange.ts";
import type { Middleware } from "../middleware.ts";
import { findMounts, type Mount } from "./mounts.ts";

/** Makes the middleware that serves static files, or nothing if there are none. */
export function staticFiles(): Middleware | undefined {
  const mounts = findMounts();
  if (mounts.length === 0) return undefined;

  return (request, next) => {
    const exchange = exchangeOf(request);
    if (exchange.mayHaveBody || exchange.path.slash) return next();
    const { segments } = exchange.path;
    if (!segments?.length) return next();
    const likely = mounts.filter((mount) => mount.mayHave(segments));
    if (likely.length === 0) return next();
    return firstFile(likely, exchange, segments).then((file) => file ?? next());
  };
}

async function firstFile(
  mounts: readonly Mount[],
  exchange: Exchange,
  segments: readonly string[],
): Promise<object | undefined> {
  for (const mount of mounts) {
    const response = await mount.serve(exchange, segments);
    if (response) return response;
  }
}
