import { HttpStatus } from "./responses/http_status.ts";
import type { Site } from "./site.ts";

/**
 * What the outermost trusted proxy put in a header. Each proxy adds to the end,
 * so whatever lies further left is the client's own invention.
 */
export function forwarded(
  request: Request,
  header: string,
  { trustedProxies }: Site,
): string | undefined {
  if (trustedProxies === 0) return undefined;
  const values = request.headers.get(header)?.split(",");
  return (values?.at(-trustedProxies) ?? values?.[0])?.trim() || undefined;
}

/** The origin at which the client addressed the request. */
export function originOf(request: Request, site: Site): string {
  const direct = URL.parse(request.url);
  const claimed = forwarded(request, "x-forwarded-proto", site)?.toLowerCase();
  const protocol = claimed === "https" || claimed === "http"
    ? `${claimed}:`
    : direct?.protocol;
  const host = forwarded(request, "x-forwarded-host", site) ?? direct?.host;
  const url = host ? URL.parse(`${protocol}//${host}`) : null;
  if (url && url.href === `${url.origin}/`) return url.origin;
  throw new HttpStatus(400, "The request's host is not valid");
}
