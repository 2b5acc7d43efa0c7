import { freePort } from "../harness/server.ts";
import { listening, type Trial } from "./trial.ts";

/** A Redis that keeps what it has confirmed, even if it is killed. */
export class RedisServer {
  readonly #port = freePort();
  readonly url: string = `redis://127.0.0.1:${this.#port}`;
  readonly #trial: Trial;
  #process!: Deno.ChildProcess;

  constructor(trial: Trial) {
    this.#trial = trial;
  }

  async start(): Promise<this> {
    const settings = {
      bind: "127.0.0.1",
      port: `${this.#port}`,
      dir: this.#trial.folder,
      appendonly: "yes",
      appendfsync: "always",
    };
    this.#process = this.#trial.spawn("redis-server", {
      args: Object.entries(settings).flatMap(([k, v]) => [`--${k}`, v]),
      stdout: "null",
    });
    await listening(this.#port);
    return this;
  }

  async kill(): Promise<void> {
    this.#process.kill("SIGKILL");
    await this.#process.status;
  }

  /** Its connections stay open, but nothing answers. */
  freeze(): void {
    this.#process.kill("SIGSTOP");
  }

  thaw(): void {
    this.#process.kill("SIGCONT");
  }
}
