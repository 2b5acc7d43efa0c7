import { setTimeout as sleep } from "node:timers/promises";

/** One run of a load command: its claims, its processes and its folder. */
export class Trial {
  readonly folder: string = Deno.makeTempDirSync({ prefix: "bedstead-load-" });
  readonly #running = new Map<Deno.ChildProcess, Deno.Signal>();

  /** Runs `work` for at most `minutes`, cleans up however it ends, and exits. */
  static async run(
    minutes: number,
    work: (trial: Trial) => Promise<void>,
  ): Promise<never> {
    const trial = new Trial();
    const { promise: cutShort, reject } = Promise.withResolvers<never>();
    setTimeout(() => reject(`Not done in ${minutes} minutes`), minutes * 6e4);
    for (const signal of ["SIGINT", "SIGTERM"] as const) {
      Deno.addSignalListener(signal, () => reject(`Stopped by ${signal}`));
    }
    try {
      await Promise.race([work(trial), cutShort]);
    } catch (error) {
      console.error(error);
      Deno.exitCode = 1;
    }
    await trial.#cleanUp();
    Deno.exit();
  }

  /** Prints a claim. One that does not hold fails the command. */
  claim(holds: boolean, text: string): void {
    console.log(`${holds ? "ok    " : "FAILED"} ${text}`);
    if (!holds) Deno.exitCode = 1;
  }

  /** Starts a process, which gets `lastSignal` if it outlives the trial. */
  spawn(
    program: string,
    options: Deno.CommandOptions,
    lastSignal: Deno.Signal = "SIGKILL",
  ): Deno.ChildProcess {
    const child = new Deno.Command(program, { stdin: "null", ...options })
      .spawn();
    this.#running.set(child, lastSignal);
    child.status.then(() => this.#running.delete(child));
    return child;
  }

  async #cleanUp(): Promise<void> {
    for (const [child, signal] of this.#running) {
      child.kill(signal);
      await child.status;
    }
    await Deno.remove(this.folder, { recursive: true });
  }
}

export function freePort(): number {
  using probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return probe.addr.port;
}

/** Waits until something listens on a port. */
export async function listening(port: number): Promise<void> {
  for (let tries = 1;; tries++) {
    try {
      return (await Deno.connect({ hostname: "127.0.0.1", port })).close();
    } catch (cause) {
      if (tries === 600) {
        throw new Error(`Cannot reach port ${port}`, { cause });
      }
      await sleep(50);
    }
  }
}
