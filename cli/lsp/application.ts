import { dirname } from "@std/path/dirname";
import { resolve } from "node:path";
import type { CancellationToken } from "vscode-jsonrpc/node";
import { messageOf } from "../failure.ts";
import { AnalyserProcess } from "./analyser_process.ts";
import type { Answer, Question, Requests } from "./messages.ts";
import { ProjectWatcher } from "./project_watcher.ts";

/** Hears what becomes of the application. */
export interface ApplicationListener {
  /** Answers may differ from now on. */
  onChange(): void;
  onFailure(message: string): void;
  onOutput(message: string): void;
}

/**
 * The application as it was last saved. A process cannot import a module anew,
 * so each change gets a new analyser. The old one answers until that is ready,
 * and goes on if it never is.
 */
export class Application {
  /** The seconds that an analyser has for each answer. */
  timeout = Infinity;
  readonly #path: string;
  readonly #listener: ApplicationListener;
  readonly #watcher: ProjectWatcher;
  readonly #reported = new Set<string>();
  #ready: AnalyserProcess | undefined;
  #next: AnalyserProcess | undefined;
  #loading = Promise.resolve();
  #hasPrinted = false;

  constructor(path: string, listener: ApplicationListener) {
    this.#path = path;
    this.#listener = listener;
    this.#watcher = new ProjectWatcher(
      () => this.load(),
      (error) =>
        this.#report(
          `Cannot watch the project for changes: ${messageOf(error)}`,
        ),
    );
  }

  /** Loads the application, or loads it again. */
  load(): void {
    this.#watcher.watch([Deno.cwd(), dirname(resolve(this.#path))]);
    this.#next?.stop();
    this.#next = new AnalyserProcess(this.#path, this.timeout, (text) => {
      if (this.#hasPrinted) return;
      this.#hasPrinted = true;
      this.#listener.onOutput(
        `The application printed this. Later output is not shown:\n${text}`,
      );
    });
    this.#loading = this.#adopt(this.#next);
  }

  /** Asks the analyser. If there is none, or it fails, the answer is `null`. */
  async ask<Name extends keyof Requests>(
    name: Name,
    question: Question<Name>,
    token?: CancellationToken,
  ): Promise<Answer<Name> | null> {
    while (!this.#ready && this.#next) await this.#loading;
    const analyser = this.#ready;
    try {
      return await analyser?.ask(name, question, token) ?? null;
    } catch (error) {
      if (analyser !== this.#ready) return this.ask(name, question, token);
      this.#report(messageOf(error));
      if (analyser!.hasEnded) this.#ready = undefined;
      return null;
    }
  }

  async stop(): Promise<void> {
    this.#watcher.close();
    const running = [this.#ready, this.#next];
    this.#ready = this.#next = undefined;
    await Promise.all(running.map((analyser) => analyser?.stop()));
  }

  async #adopt(analyser: AnalyserProcess): Promise<void> {
    try {
      const folders = await analyser.ask("load", null);
      if (analyser !== this.#next) return;
      this.#reported.clear();
      this.#watcher.watch(folders);
      this.#ready?.stop();
      this.#ready = analyser;
    } catch (error) {
      analyser.stop();
      if (analyser !== this.#next) return;
      this.#report(messageOf(error));
    }
    this.#next = undefined;
    this.#listener.onChange();
  }

  #report(message: string): void {
    if (!this.#reported.has(message)) this.#listener.onFailure(message);
    this.#reported.add(message);
  }
}
