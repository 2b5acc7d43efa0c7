import { type ChildProcess, spawn } from "node:child_process";
import { resolve } from "node:path";
import { toFileUrl } from "@std/path/to-file-url";
import {
  CancellationToken,
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
  type MessageConnection,
} from "vscode-jsonrpc/node";
import { Failure } from "../failure.ts";
import { configAbove } from "../project.ts";
import {
  ANALYSER_MARK,
  type Answer,
  type Question,
  type Requests,
} from "./messages.ts";

const LONGEST_OUTPUT = 2000;
/** Milliseconds in which output is gathered, to be shown in one piece. */
const GATHERING = 300;
const HAS_GROUPS = Deno.build.os !== "windows";

/** The process that imports the application. It talks over a channel that the application cannot print to. */
export class AnalyserProcess {
  readonly #path: string;
  readonly #timeout: number;
  readonly #child: ChildProcess;
  readonly #connection: MessageConnection;
  readonly #ended = Promise.withResolvers<void>();
  #failure: Failure | undefined;
  #output = "";

  constructor(path: string, timeout: number, onOutput: (text: string) => void) {
    this.#path = path;
    this.#timeout = timeout;
    const config = configAbove(toFileUrl(resolve(path)));
    const options = config ? ["--config", config] : [];
    const child = this.#child = spawn(
      Deno.execPath(),
      ["run", "-A", "--quiet", ...options, Deno.mainModule, "lsp", path],
      {
        env: { ...Deno.env.toObject(), [ANALYSER_MARK]: "1", NO_COLOR: "1" },
        stdio: ["pipe", "pipe", "pipe", "ipc"],
        // It then leads a group, with whatever it and the application start.
        detached: HAS_GROUPS,
      },
    );
    this.#connection = createMessageConnection(
      new IPCMessageReader(child),
      new IPCMessageWriter(child),
    );
    this.#connection.listen();
    for (const stream of [child.stdout!, child.stderr!]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        if (this.#output === "") {
          setTimeout(() => onOutput(this.#output.trim()), GATHERING);
        }
        this.#output += text.slice(0, LONGEST_OUTPUT - this.#output.length);
      });
    }
    child.on(
      "exit",
      (code, signal) =>
        this.#afterEnd(`its process ended with ${signal ?? `code ${code}`}`),
    );
    child.on("error", ({ message }) => this.#afterEnd(message));
  }

  get hasEnded(): boolean {
    return this.#failure !== undefined;
  }

  /** Asks, and ends the process if it does not answer in time. */
  async ask<Name extends keyof Requests>(
    name: Name,
    question: Question<Name>,
    token = CancellationToken.None,
  ): Promise<Answer<Name>> {
    const timer = setTimeout(() => {
      this.#fail(
        `it gave no answer in ${this.#timeout} seconds. Does a module loop, or wait for something, when it is imported?`,
      );
      this.stop();
    }, this.#timeout * 1000);
    try {
      return await this.#connection.sendRequest(name, { question }, token);
    } catch (error) {
      throw this.#failure ?? error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** The analyser ends when its input does, as it must if the server is killed. */
  stop(): Promise<void> {
    this.#fail("it was stopped");
    this.#child.stdin?.destroy();
    return this.#ended.promise;
  }

  #fail(reason: string): void {
    this.#failure ??= new Failure(`Cannot inspect "${this.#path}": ${reason}`);
    this.#connection.dispose();
  }

  #afterEnd(reason: string): void {
    this.#fail(reason);
    try {
      if (HAS_GROUPS && this.#child.pid) Deno.kill(-this.#child.pid, "SIGKILL");
    } catch {
      // It has left nothing running.
    }
    this.#ended.resolve();
  }
}
