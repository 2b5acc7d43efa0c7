import { type Exchange, exchangeOf } from "../exchange.ts";
import type { HttpRequest } from "../http_request.ts";
import { sha256 } from "../node_crypto.ts";
import { allow, allowsInline, nonceFor } from "./directives.ts";

/** The `<style>` of a built-in page, which will be allowed by whatever policy is sent with it. */
export function ownStyle(request: HttpRequest, css: string): string {
  const exchange = exchangeOf(request);
  const nonce = nonceFor("style", exchange.response.headers) ?? exchange.nonce;
  exchange.ownStyle = { css, nonce };
  return `<style${nonce && ` nonce="${nonce}"`}>${css}</style>`;
}

/** Adds that style's hash to a policy that would block it. */
export function allowOwnStyle(
  headers: Headers,
  { css, nonce }: NonNullable<Exchange["ownStyle"]>,
): void {
  allow(
    "style",
    headers,
    (sources) =>
      allowsInline(sources) || sources.includes(`'nonce-${nonce}'`)
        ? undefined
        : `'sha256-${sha256(css).toBase64()}'`,
  );
}
