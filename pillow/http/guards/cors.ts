import { ConfigError } from "../../../config/mod.ts";
import { inject } from "../../../ioc/mod.ts";
import { exchangeOf } from "../exchange.ts";
import { HttpConfig, misfit } from "../http_config.ts";
import type { Middleware } from "../middleware.ts";
import { RefusalLog } from "./refusal_log.ts";

const ORIGINS = "pillow.cors.origins";

/** The origins whose scripts may read answers. */
export function corsOrigins(config: HttpConfig): readonly string[] | "*" {
  if (config.list(ORIGINS).join() === "*") return "*";
  const starred = config.list(ORIGINS).find((origin) => origin.includes("*"));
  if (starred === undefined) return config.origins(ORIGINS);
  throw misfit(ORIGINS, 'a list of whole origins, or "*" alone', starred);
}

/** Makes the middleware that speaks CORS, or nothing if no origin is allowed. */
export function cors(): Middleware | undefined {
  const config = inject(HttpConfig);
  const origins = corsOrigins(config);
  if (origins.length === 0) return undefined;
  const credentials = config.flag("pillow.cors.credentials");
  if (credentials && origins === "*") {
    throw new ConfigError(
      `Cannot allow credentials from every origin: list them in "${ORIGINS}", or turn "pillow.cors.credentials" off`,
    );
  }
  const exposed = headerNames(config, "pillow.cors.exposedHeaders");
  const allowed = headerNames(config, "pillow.cors.allowedHeaders");
  const maxAge = String(Math.floor(config.amount("pillow.cors.maxAge")));
  const log = new RefusalLog();

  return (request, next) => {
    const exchange = exchangeOf(request);
    const { headers } = exchange.response;
    const origin = request.headers.get("origin");
    const method = request.method === "OPTIONS" && origin !== null &&
      request.headers.get("access-control-request-method");
    // A cache must not give one origin's answer, or the one for none, to another.
    if (origins !== "*") exchange.response.varyBy(["Origin"]);
    if (origins !== "*" && !origins.includes(origin!)) {
      if (method) {
        log.report(exchange, `To allow that, list it in "${ORIGINS}"`);
      }
      return next();
    }
    headers.set("access-control-allow-origin", origins === "*" ? "*" : origin!);
    if (credentials) headers.set("access-control-allow-credentials", "true");

    if (!method) {
      if (exposed) headers.set("access-control-expose-headers", exposed);
      return next();
    }
    const names = allowed ||
      request.headers.get("access-control-request-headers");
    if (names) headers.set("access-control-allow-headers", names);
    headers.set("access-control-allow-methods", method);
    headers.set("access-control-max-age", maxAge);
    exchange.response.varyBy([
      "Access-Control-Request-Method",
      "Access-Control-Request-Headers",
    ]);
    return exchange.prepare(null, 204, [...exchange.site.defaultHeaders]);
  };
}

function headerNames(config: HttpConfig, id: string): string {
  const names = config.list(id);
  const bad = names.find((name) => !/^[\w!#$%&'*+.^`|~-]+$/.test(name));
  if (bad === undefined) return names.join(", ");
  throw misfit(id, "the names of headers, with commas between them", bad);
}
