import {
  CancellationTokenSource,
  type Connection,
  type TextDocuments,
} from "vscode-languageserver/node";
import type { Application } from "./application.ts";
import { syntaxDiagnostics } from "./diagnostics.ts";
import type { OpenFile } from "./open_files.ts";

/** Milliseconds without a keystroke or a question before a template is checked. */
const PAUSE = 100;

/** Checks the templates that have changed, whenever the checker has nothing more urgent. */
export class Publisher {
  readonly #connection: Connection;
  readonly #files: TextDocuments<OpenFile>;
  readonly #application: Application;
  /** The one that was edited last comes last. */
  readonly #unchecked = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #round: CancellationTokenSource | undefined;
  #questions = 0;

  constructor(
    connection: Connection,
    files: TextDocuments<OpenFile>,
    application: Application,
  ) {
    this.#connection = connection;
    this.#files = files;
    this.#application = application;
  }

  /** Has these checked after a pause. A check that is under way starts over then. */
  checkSoon(uris: readonly string[]): void {
    for (const uri of uris) {
      this.#unchecked.delete(uri);
      this.#unchecked.add(uri);
    }
    this.#round?.cancel();
    clearTimeout(this.#timer);
    if (this.#questions > 0) return;
    this.#timer = setTimeout(() => this.#checkAll(), PAUSE);
  }

  /** Breaks off the checking until a question has its answer. */
  async giveWay<T>(answer: () => Promise<T>): Promise<T> {
    this.#questions++;
    this.checkSoon([]);
    try {
      return await answer();
    } finally {
      this.#questions--;
      this.checkSoon([]);
    }
  }

  async #checkAll(): Promise<void> {
    const { token } = this.#round = new CancellationTokenSource();
    for (const uri of [...this.#unchecked].reverse()) {
      const file = this.#files.get(uri);
      const found = file &&
        await this.#application.ask("diagnostics", file, token);
      if (token.isCancellationRequested) return;
      this.#unchecked.delete(uri);
      if (!file || this.#files.get(uri) !== file) continue;
      const diagnostics = found ?? syntaxDiagnostics(file);
      const { version } = file;
      await this.#connection.sendDiagnostics({ uri, version, diagnostics });
    }
  }
}
