import { setTimeout as sleep } from "node:timers/promises";

/** One run of a load command: its claims, its processes and its folder. */
export class Trial {
  readonly folder: string = Deno.makeTempDirSync({ prefix: "bedstead-load-" });
  readonly #running = new Set<Deno.ChildProcess>();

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

  /** Starts a process, which is killed if it outlives the trial. */
  spawn(program: string, options: Deno.CommandOptions): Deno.ChildProcess {
    const child = new Deno.Command(program, { stdin: "null", ...options })
      .spawn();
    this.#running.add(child);
    child.status.then(() => this.#running.delete(child));
    return child;
  }

  async #cleanUp(): Promise<void> {
    for (const child of this.#running) {
      child.kill("SIGKILL");
      await child.status;
    }
    Deno.removeSync(this.folder, { recursive: true });
  }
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

/** The command's argument, which is a count. */
export function countArgument(fallback: number): number {
  const [text = `${fallback}`] = Deno.args;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  console.error(`Cannot read the argument "${text}": expected a count`);
  Deno.exit(2);
}
