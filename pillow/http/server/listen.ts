import { setImmediate } from "node:timers";
import { isDenoBefore } from "../../../base/runtime.ts";
import { Logger, type Registry, RegistryMeta } from "../../../ioc/mod.ts";
import { markOffTheWire } from "../body/chunk_source.ts";
import { HttpConfig, misfit } from "../http_config.ts";
import { Site } from "../site.ts";
import type { HttpHandler } from "./http_handler.ts";

/** Starts a server for a registry, on the config values `port` and `host`. */
export function listen(
  { rootScope }: Registry,
  handler: HttpHandler,
): Deno.HttpServer<Deno.NetAddr> {
  const settings = rootScope.serviceByType(HttpConfig);
  const site = rootScope.serviceByType(Site);
  const port = settings.amount("port");
  if (!Number.isInteger(port) || port > 65535) {
    throw misfit("port", "a whole number up to 65535", port);
  }
  // Development pages show source code, so they stay on this machine.
  const hostname = settings.text("host") ||
    (settings.env === "prod" ? "0.0.0.0" : "127.0.0.1");

  let server: Deno.HttpServer<Deno.NetAddr>;
  try {
    server = Deno.serve(
      {
        port,
        hostname,
        automaticCompression: settings.flag("pillow.compression"),
        onListen() {},
      },
      inBatches((request, info) => {
        if (request.method !== "GET") markOffTheWire(request);
        return handler.fetch(request, info);
      }),
    );
  } catch (cause) {
    if (!(cause instanceof Deno.errors.AddrInUse)) throw cause;
    throw new Deno.errors.AddrInUse(
      `Cannot listen on port ${port}: it is in use. Set the config value "port", or APP_PORT`,
      { cause },
    );
  }

  // DENO_SERVE_ADDRESS may have put it on a Unix socket, which has no origin.
  const addr = server.addr as Deno.Addr;
  let where: string = "path" in addr ? `unix:${addr.path}` : addr.transport;
  if ("hostname" in addr) {
    site.listeningOrigin = `http://${hostOf(addr)}:${addr.port}`;
    where = `${site.listeningOrigin}${site.prefix}/`;
  }
  if (!rootScope.serviceByType(RegistryMeta).silent) {
    rootScope.serviceByType(Logger).info(
      `Listening on ${where} (${settings.env})`,
    );
  }
  return server;
}

/**
 * Holds each request until the server has read all that are ready. Answering
 * them in a row keeps the code in the processor's caches, which saves a busy
 * server nearly a third of its time. An idle one waits for nothing.
 */
function inBatches(answer: Deno.ServeHandler): Deno.ServeHandler {
  // There, `setImmediate` takes a millisecond, or on 2.8.0 is never called.
  if (isDenoBefore("2.9")) return answer;
  let batch: Promise<void> | undefined;
  return (request, info) => {
    batch ??= new Promise((resolve) =>
      setImmediate(() => resolve(batch = undefined))
    );
    return batch.then(() => answer(request, info));
  };
}

function hostOf({ hostname }: Deno.NetAddr): string {
  if (["0.0.0.0", "127.0.0.1", "::"].includes(hostname)) return "localhost";
  return hostname.includes(":") ? `[${hostname}]` : hostname;
}
