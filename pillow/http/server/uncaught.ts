import type { Logger } from "../../../ioc/mod.ts";

/**
 * Logs what nobody caught, where Deno would end the process: one bad WebSocket
 * message must not take every other client with it. Gives a function that stops.
 */
export function logUncaught(logger: Logger): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  function log(event: Event, error: unknown): void {
    if (event.defaultPrevented) return;
    event.preventDefault();
    logger.error("Nothing caught this error, and the server goes on", error);
  }
  addEventListener("error", (event) => log(event, event.error), { signal });
  addEventListener("unhandledrejection", (event) => log(event, event.reason), {
    signal,
  });
  return () => controller.abort();
}
