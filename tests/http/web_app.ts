import {
  type App,
  type AppOptions,
  type Configuration,
  createApp,
  Logger,
  type Middleware,
  MiddlewarePipeline,
  type RegistryBuilder,
  type Route,
  Routes,
} from "@bedstead/bedstead";

interface Options extends Partial<AppOptions> {
  middleware?: Record<string, Middleware>;
  define?: (builder: RegistryBuilder) => unknown;
}

/** An app of these routes on a free port, whose log is kept in `log`. */
export function webApp(routes: Route[], options: Options = {}) {
  const log: string[] = [];
  const write = (message: string, error?: unknown) =>
    void log.push(error ? `${message}\n${Deno.inspect(error)}` : message);
  const logger = { debug() {}, info: write, warn: write, error: write };
  const module = {
    defineServices(builder: RegistryBuilder) {
      builder.overrideServiceType(Logger).withBuilder(() => logger);
      builder.contributeToServiceType(Routes, (config) => {
        config.set("routes", routes);
      });
      builder.contributeToServiceType(MiddlewarePipeline, (config) => {
        setAll(config, Object.entries(options.middleware ?? {}));
      });
      options.define?.(builder);
    },
  };
  const app = createApp({
    root: import.meta.url,
    silent: true,
    ...options,
    modules: [module],
    config: {
      port: 0,
      host: "127.0.0.1",
      "pillow.surviveUncaught": false,
      ...options.config,
    },
  });
  return Object.assign(app, { log });
}

export function setAll<K, V>(config: Configuration<V, K>, entries: [K, V][]) {
  for (const [key, value] of entries) config.set(key, value);
}

/** Serves the app, and gives its origin. */
export async function originOf(app: App) {
  return `http://127.0.0.1:${(await app.serve()).addr.port}`;
}

/** The status and the body, as `200 Hello`. */
export async function answer(pending: Response | Promise<Response>) {
  const response = await pending;
  return `${response.status} ${await response.text()}`;
}

export async function statusOf(pending: Response | Promise<Response>) {
  const response = await pending;
  await response.body?.cancel();
  return response.status;
}

/** Waits until something has happened. */
export async function until(condition: () => unknown) {
  for (let tries = 0; !await condition(); tries++) {
    if (tries > 3000) throw new Error(`Gave up waiting for ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}
