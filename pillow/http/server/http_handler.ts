import type { Awaitable } from "../../../ioc/mod.ts";

/** What a server knows about a request's connection. `Deno.serve` gives one. */
export interface ConnectionInfo {
  /** The address at the other end. */
  readonly remoteAddr: Deno.Addr;
}

/**
 * The web pipeline as a service, for a registry that `createApp` did not make.
 *
 * ```ts
 * import { RegistryBuilder } from "@bedstead/bedstead/ioc";
 * import { HttpHandler, PillowModule } from "@bedstead/bedstead/pillow";
 *
 * await using registry = await new RegistryBuilder()
 *   .addModule(PillowModule)
 *   .build();
 * const handler = registry.rootScope.serviceByType(HttpHandler);
 * const response = await handler.fetch(new Request("http://localhost/"));
 * ```
 */
export abstract class HttpHandler {
  /** Answers a request. It gives a promise only if something had to be waited for. */
  abstract fetch(request: Request, info?: ConnectionInfo): Awaitable<Response>;
}
