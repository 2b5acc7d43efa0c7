import { toFileUrl } from "@std/path/to-file-url";
import { Failure } from "../failure.ts";
import { DenoLsp } from "./deno_lsp.ts";
import type { Document, Position } from "./document.ts";

/** An error that the checker found. */
export interface Diagnostic {
  /** TypeScript's number for it, or Deno's name. */
  readonly code: number | string;
  readonly message: string;
  readonly offset: number;
}

/** Something that a module declares, with its decorators. */
export interface Declared {
  readonly name: string;
  readonly isClass: boolean;
  readonly start: number;
  readonly nameStart: number;
  readonly end: number;
  readonly children: readonly Declared[];
}

interface Range {
  start: Position;
  end: Position;
}

interface DocumentSymbol {
  name: string;
  kind: number;
  range: Range;
  selectionRange: Range;
  children?: DocumentSymbol[];
}

type Markup = string | { value: string };

const ERROR = 1;
const CLASS = 5;

/**
 * Deno's checker, reached through `deno lsp`. Unlike `deno check`, that takes
 * text in place of a file, so nothing is written and every import resolves as
 * it does in the project.
 */
export class TypeChecker implements AsyncDisposable {
  readonly #server: DenoLsp;
  readonly #versions = new Map<string, number>();
  readonly #documents = new Map<string, Document>();
  #tempConfig: string | undefined;

  constructor(v8Flags?: string) {
    this.#server = new DenoLsp(v8Flags);
  }

  /** Sets the checker up for a project that has only package.json and node_modules. */
  async startWithNodeModules(root: URL): Promise<void> {
    // The server looks in node_modules only if a config file says so.
    this.#tempConfig = await Deno.makeTempFile({ suffix: ".json" });
    await Deno.writeTextFile(
      this.#tempConfig,
      '{ "nodeModulesDir": "manual", "lock": false }',
    );
    await this.start(root, this.#tempConfig);
  }

  /** Sets the checker up for a project. */
  async start(root: URL, config: string | undefined): Promise<void> {
    const { capabilities } = await this.#server.request<
      { capabilities: object }
    >("initialize", {
      processId: Deno.pid,
      rootUri: root.href,
      capabilities: { textDocument: { diagnostic: {} } },
      initializationOptions: {
        enable: true,
        lint: false,
        config: config && toFileUrl(config).href,
        documentPreloadLimit: 0,
        javascript: { suggest: { autoImports: false } },
      },
    });
    if (!("diagnosticProvider" in capabilities)) {
      throw new Failure(
        `Cannot check types with Deno ${Deno.version.deno}. Run "deno upgrade"`,
      );
    }
    this.#server.notify("initialized", {});
  }

  /** Makes a text stand for the module at its URL, whatever is on the disk. */
  open(document: Document): void {
    const { url, text } = document;
    const isSame = this.#documents.get(url)?.text === text;
    this.#documents.set(url, document);
    // Any change makes the checker forget what it has worked out.
    if (isSame) return;
    const version = (this.#versions.get(url) ?? 0) + 1;
    this.#versions.set(url, version);
    const textDocument = { uri: url, version };
    if (version > 1) {
      const change = { textDocument, contentChanges: [{ text }] };
      this.#server.notify("textDocument/didChange", change);
      return;
    }
    this.#server.notify("textDocument/didOpen", {
      textDocument: { ...textDocument, languageId: languageOf(url), text },
    });
  }

  /** The text that stands for the module at a URL. */
  opened(url: string): Document {
    return this.#documents.get(url)!;
  }

  /** The errors in an open module. */
  async errorsIn(document: Document): Promise<Diagnostic[]> {
    const { items } = await this.#ask<{
      items: (Diagnostic & { range: Range; severity: number })[];
    }>("diagnostic", document);
    return items.filter(({ severity }) => severity === ERROR).map((item) => ({
      code: item.code,
      message: item.message,
      offset: document.offsetOf(item.range.start),
    }));
  }

  /** What an open module declares at its top level. */
  async outlineOf(document: Document): Promise<Declared[]> {
    function convert(symbol: DocumentSymbol): Declared {
      return {
        name: symbol.name,
        isClass: symbol.kind === CLASS,
        start: document.offsetOf(symbol.range.start),
        nameStart: document.offsetOf(symbol.selectionRange.start),
        end: document.offsetOf(symbol.range.end),
        children: symbol.children?.map(convert) ?? [],
      };
    }
    const symbols = await this.#ask<DocumentSymbol[] | null>(
      "documentSymbol",
      document,
    );
    return symbols?.map(convert) ?? [];
  }

  /** The checker's description of the name at an offset. A comment has none. */
  async describe(document: Document, offset: number): Promise<string> {
    const hover = await this.askAt<{ contents: Markup | Markup[] } | null>(
      "hover",
      document,
      offset,
    );
    return [hover?.contents ?? []].flat()
      .map((part) => typeof part === "string" ? part : part.value).join("\n");
  }

  /** The answer to a `textDocument/…` request about a place in an open module. */
  askAt<T>(what: string, document: Document, offset: number): Promise<T> {
    return this.#ask(what, document, { position: document.positionOf(offset) });
  }

  /**
   * Does some work while the checker, which is another process, answers what it
   * has been asked. Begun at once, the work would hold the questions up.
   */
  async meanwhile<T>(work: () => Promise<T>): Promise<T> {
    await this.#server.sent();
    return await work();
  }

  /** Withdraws the questions that are under way, which then fail. */
  cancel(): void {
    this.#server.cancel();
  }

  /** An item of a completion, with its type and its doc comment. */
  resolve<Item extends object>(item: Item): Promise<Item> {
    return this.#server.request("completionItem/resolve", item);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#server[Symbol.asyncDispose]();
    if (this.#tempConfig) await Deno.remove(this.#tempConfig);
  }

  #ask<T>(what: string, { url }: Document, params?: object): Promise<T> {
    return this.#server.request(`textDocument/${what}`, {
      textDocument: { uri: url },
      ...params,
    });
  }
}

function languageOf(url: string): string {
  const language = /\.[cm]?tsx?$/.test(url) ? "typescript" : "javascript";
  return url.endsWith("x") ? `${language}react` : language;
}
