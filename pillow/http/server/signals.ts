const SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM"];

/** A signal is for the whole process, which must outlast its slowest server. */
let stopping = 0;

/**
 * Calls `stop` at the first SIGINT or SIGTERM, then sees that the process ends.
 * A second signal finds no listener of ours, and ends it at once. `grace` is the
 * milliseconds that other code gets after `stop`. Gives a function that stops
 * listening.
 */
export function stopOnSignal(
  stop: () => Promise<void>,
  grace: number,
): () => void {
  const signals = [...SIGNALS];

  async function listener(): Promise<void> {
    forget();
    stopping++;
    try {
      await stop();
    } catch (error) {
      console.error("Cannot shut down cleanly:", error);
      Deno.exitCode = 1;
    }
    if (--stopping === 0) Deno.unrefTimer(setTimeout(() => Deno.exit(), grace));
  }

  function forget(): void {
    for (const signal of signals.splice(0)) {
      Deno.removeSignalListener(signal, listener);
    }
  }

  for (const signal of signals) Deno.addSignalListener(signal, listener);
  return forget;
}
