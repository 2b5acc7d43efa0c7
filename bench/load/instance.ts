import { fromFileUrl } from "@std/path/from-file-url";
import type { Readings } from "./app/gauges.ts";
import { freePort } from "../harness/server.ts";
import { listening, type Trial } from "./trial.ts";

/** The application under load, as a process of its own. */
export class Instance {
  readonly port: number = freePort();
  readonly #trial: Trial;
  readonly #env: Record<string, string>;
  #process!: Deno.ChildProcess;

  constructor(trial: Trial, env: Record<string, string> = {}) {
    this.#trial = trial;
    this.#env = {
      APP_HOST: "127.0.0.1",
      APP_PORT: `${this.port}`,
      APP_PILLOW_SESSION_SECRET: crypto.randomUUID(),
      ...env,
    };
  }

  async start(): Promise<this> {
    const main = fromFileUrl(import.meta.resolve("./app/main.ts"));
    this.#process = this.#trial.spawn(Deno.execPath(), {
      args: ["run", "-A", "--v8-flags=--expose-gc", main],
      env: this.#env,
    });
    await listening(this.port);
    return this;
  }

  /** Sends SIGTERM, and gives whether the process then ends well. */
  async stop(): Promise<boolean> {
    this.#process.kill("SIGTERM");
    return (await this.#process.status).success;
  }

  /** Has the process collect its garbage, and report. */
  async readGauges(): Promise<Readings> {
    return await (await fetch(`http://127.0.0.1:${this.port}/gauges`)).json();
  }

  /** The most bytes that it has ever had resident, by the kernel's count. */
  peakMemory(): number {
    const status = Deno.readTextFileSync(`/proc/${this.#process.pid}/status`);
    return Number(/VmHWM:\s*(\d+)/.exec(status)![1]) * 1024;
  }
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}
