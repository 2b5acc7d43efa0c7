import { percentDecoded } from "../../../base/percent_decoding.ts";
import { didYouMean, quoteAll } from "../../../base/suggestions.ts";
import { currentExchange } from "../../http/internal.ts";

const VARY = [
  "HX-Request",
  "HX-Target",
  "HX-Boosted",
  "HX-History-Restore-Request",
  "HX-Request-Type",
];

/** The fragment that the request is for, if htmx has sent it. Caches are told that this matters. */
export function requestedFragment(
  fragments: ReadonlyMap<string, unknown>,
): string[] | undefined {
  const exchange = currentExchange();
  if (exchange === undefined || exchange.response.hasBegun) return undefined;
  exchange.response.varyBy(VARY);
  const id = targetOf(exchange.headers);
  return id !== undefined && fragments.has(id) ? [id] : undefined;
}

/** The id of the element that htmx will swap, unless it wants a whole page. */
function targetOf(headers: Headers): string | undefined {
  const target = headers.get("hx-target");
  const type = headers.get("hx-request-type");
  if (
    target === null || headers.get("hx-request") !== "true" ||
    type === "full" || headers.get("hx-boosted") === "true" ||
    headers.get("hx-history-restore-request") === "true"
  ) return undefined;
  // htmx 4 sends "tbody#rows", or "tbody" for no id. Only it sends a type.
  const id = /^[\w-]+#(.+)/.exec(target)?.[1];
  if (id !== undefined) return percentDecoded(id);
  if (type !== null) return undefined;
  return headers.has("hx-target-uri-autoencoded")
    ? percentDecoded(target)
    : target;
}

/** The markup of some of the fragments that a page has rendered. */
export function fragmentsCalled<T>(
  names: readonly string[],
  fragments: ReadonlyMap<string, readonly T[]> = new Map(),
  title: string,
): T[] {
  return names.flatMap((name) => {
    const found = fragments.get(name);
    if (found !== undefined) return found;
    const known = [...fragments.keys()];
    throw new TypeError(
      `Cannot find the fragment ${JSON.stringify(name)} of ${title}: ` +
        `it rendered ${quoteAll(known) || "none"}` +
        didYouMean(String(name), known),
    );
  });
}

/** The processor for a `Fragment` that no page has taken. */
export function refuseFragment(): never {
  throw new TypeError(
    "Cannot respond with a Fragment here: return it from a page's event or init hook",
  );
}
