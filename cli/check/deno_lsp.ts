import { type ChildProcess, spawn } from "node:child_process";
import {
  CancellationTokenSource,
  createMessageConnection,
  type Message,
  type MessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-jsonrpc/node";
import { Failure, messageOf } from "../failure.ts";

/** A writer that tells when it has caught up. */
class Outbox extends StreamMessageWriter {
  emptied: Promise<void> = Promise.resolve();

  override write(message: Message): Promise<void> {
    const written = super.write(message);
    // Its sender is told of a failure.
    this.emptied = written.catch(() => {});
    return written;
  }
}

/** A `deno lsp` process, and the connection to it. */
export class DenoLsp implements AsyncDisposable {
  readonly #process: ChildProcess;
  readonly #connection: MessageConnection;
  readonly #outbox: Outbox;
  readonly #ended: Promise<void>;
  #ending: string | undefined;
  #pending = new CancellationTokenSource();

  constructor(v8Flags?: string) {
    const env = Deno.env.toObject();
    // The user's own flags come last, and so win.
    if (v8Flags) {
      env.DENO_V8_FLAGS = [v8Flags, env.DENO_V8_FLAGS].filter(Boolean).join();
    }
    const child = this.#process = spawn(Deno.execPath(), ["lsp"], {
      env: { ...env, DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" },
      stdio: ["pipe", "pipe", "ignore"],
    });
    this.#outbox = new Outbox(child.stdin);
    this.#connection = createMessageConnection(
      new StreamMessageReader(child.stdout),
      this.#outbox,
    );
    this.#connection.onRequest(() => null);
    this.#connection.listen();
    this.#ended = new Promise((resolve) =>
      this.#process.on("exit", (code, signal) => {
        this.#ending = `it ended with ${signal ?? `code ${code}`}`;
        this.#connection.dispose();
        resolve();
      })
    );
  }

  /** Asks, and waits for the answer. */
  async request<T>(method: string, params: object): Promise<T> {
    const { token } = this.#pending;
    try {
      const answer: T = await this.#connection.sendRequest(
        method,
        params,
        token,
      );
      if (token.isCancellationRequested) throw new Error("it was cancelled");
      return answer;
    } catch (error) {
      const reason = this.#ending ?? messageOf(error);
      throw new Failure(`Cannot get an answer from "deno lsp": ${reason}`);
    }
  }

  /** Resolves when all that was asked or told so far has left this process. */
  sent(): Promise<void> {
    return this.#outbox.emptied;
  }

  /** Withdraws the requests that are under way, which then fail. */
  cancel(): void {
    this.#pending.cancel();
    this.#pending = new CancellationTokenSource();
  }

  /** Tells, with no answer to wait for. */
  async notify(method: string, params: object): Promise<void> {
    try {
      await this.#connection.sendNotification(method, params);
    } catch {
      // The process has ended, which the next request reports.
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#process.kill("SIGKILL");
    await this.#ended;
  }
}
