import type { Awaitable, Registry } from "../../../ioc/mod.ts";
import { Settings } from "../settings.ts";
import { type ConnectionInfo, HttpHandler } from "./http_handler.ts";
import { listen } from "./listen.ts";
import { Pipeline } from "./pipeline.ts";
import { stopOnSignal } from "./signals.ts";

type Server = Deno.HttpServer<Deno.NetAddr>;

/** How many milliseconds connections and other code get, once every request is answered. */
const LINGER = 1000;

/** Starts, serves and stops a registry that has the web pipeline, each at most once. */
export class Lifecycle {
  readonly #build: () => Promise<Registry>;
  readonly #finished = Promise.withResolvers<void>();
  #started: Promise<Registry> | undefined;
  #served: Promise<Server> | undefined;
  #stopped: Promise<void> | undefined;
  #handler: HttpHandler | undefined;
  #liveReload: (HttpHandler & { close(): void }) | undefined;
  #server: Server | undefined;
  #forgetSignals: (() => void) | undefined;

  constructor(build: () => Promise<Registry>) {
    this.#build = build;
  }

  start(): Promise<Registry> {
    if (this.#stopped) return Promise.reject(hasShutDown("start"));
    return this.#started ??= this.#start();
  }

  fetch(request: Request, info?: ConnectionInfo): Awaitable<Response> {
    return this.#handler
      ? this.#handler.fetch(request, info)
      : this.start().then(() => this.#handler!.fetch(request, info));
  }

  serve(): Promise<Server> {
    if (this.#stopped) return Promise.reject(hasShutDown("serve"));
    return this.#served ??= this.#serve();
  }

  /**
   * Starts for `deno serve`, which has the server. An exit there would end the
   * other threads too, so they get until the deadline to finish.
   */
  async host(): Promise<void> {
    const { rootScope } = await this.start();
    const deadline = rootScope.serviceByType(Settings).delay(
      "pillow.shutdownTimeout",
    );
    if (this.#stopped) return;
    this.#forgetSignals ??= stopOnSignal(
      () => this.shutdown(),
      deadline + LINGER,
    );
  }

  shutdown(): Promise<void> {
    if (this.#stopped) return this.#stopped.catch(() => {});
    return this.#stopped = this.#stop().finally(this.#finished.resolve);
  }

  async #start(): Promise<Registry> {
    const registry = await this.#build();
    const { rootScope } = registry;
    if (rootScope.serviceByType(Settings).env === "dev") {
      const { LiveReload } = await import("../../dev/live_reload.ts");
      this.#liveReload = new LiveReload(rootScope);
    }
    this.#handler = this.#liveReload ?? rootScope.serviceByType(HttpHandler);
    return registry;
  }

  async #serve(): Promise<Server> {
    const registry = await this.start();
    if (this.#stopped) throw hasShutDown("serve");
    const shutdown = () => this.shutdown();
    try {
      const server = this.#server = listen(registry, this.#handler!);
      this.#forgetSignals = stopOnSignal(shutdown, LINGER);
      return {
        addr: server.addr,
        finished: this.#finished.promise,
        ref: () => server.ref(),
        unref: () => server.unref(),
        shutdown,
        [Symbol.asyncDispose]: shutdown,
      };
    } catch (error) {
      await shutdown();
      throw error;
    }
  }

  async #stop(): Promise<void> {
    this.#forgetSignals?.();
    const registry = await this.#started?.catch(() => undefined);
    if (!registry) return;
    this.#liveReload?.close();
    const closed = this.#server?.shutdown();
    await registry.rootScope.serviceByType(Pipeline).drain(closed);
    if (closed) await withinLinger(closed);
    this.#server?.unref();
    await registry.shutdown();
  }
}

function withinLinger(closed: Promise<void>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, LINGER);
    closed.then(() => resolve(clearTimeout(timer)), resolve);
  });
}

function hasShutDown(action: string): Error {
  return new Error(
    `Cannot ${action} an app that has shut down: make a new one with "app.with({})"`,
  );
}
