import { Session } from "node:inspector/promises";
import { type Class, classChain, isClass } from "../../base/classes.ts";

/** A function as the engine has it: compiled to JavaScript, and with its variables in reach. */
export interface LoadedFunction {
  readonly url: string;
  readonly source: string;
  /** The code of its module, up to where it starts. */
  readonly before: string;
  /** What the names that it does not declare stand for, globals aside. */
  readonly variables: ReadonlyMap<string, unknown>;
}

// The inspector and this code can share a value only through a global.
const SLOT = "bedstead.check";

/**
 * What the engine knows about the code that this process has imported. A class
 * does not say where it was written, and need not be exported or listed.
 */
export class Heap implements Disposable {
  readonly #session = new Session();
  readonly #urls = new Map<string, string>();
  readonly #internals = new Map<object, Promise<Internals>>();
  readonly #scripts = new Map<string, string>();
  readonly #moduleVariables = new Map<string, Promise<Variable[]>>();
  #globalId: string | undefined;

  /** Starts to ask. Modules that are imported later are seen too. */
  static async open(): Promise<Heap> {
    const heap = new Heap();
    const session = heap.#session;
    session.connect();
    session.on("Debugger.scriptParsed", ({ params: { scriptId, url } }) => {
      if (/^(?:file|https?):/.test(url)) heap.#urls.set(scriptId, url);
    });
    await session.post("Debugger.enable");
    await session.post("Debugger.setSkipAllPauses", { skip: true });
    return heap;
  }

  /** The URL of every module. */
  get urls(): string[] {
    return [...new Set(this.#urls.values())];
  }

  /** The wanted classes and their bases, each with the URL of its module. */
  async classes(
    isWanted: (type: Class) => boolean,
  ): Promise<Map<Class, string>> {
    const { objects } = await this.#session.post("Runtime.queryObjects", {
      prototypeObjectId: await this.#idOf(Function.prototype),
    });
    const [functions] = await this.#valuesOf([objects]) as [unknown[]];
    const homes = new Map<Class, string>();
    for (
      const type of functions.filter(isClass).filter(isWanted).flatMap(
        classChain,
      )
    ) {
      const url = await this.urlOf(type);
      if (url !== undefined) homes.set(type, url);
    }
    return homes;
  }

  /** The URL of the module that declares a function. */
  async urlOf(code: object): Promise<string | undefined> {
    const { location, target } = await this.#internalsOf(code);
    if (target) return this.urlOf(target);
    return this.#urls.get(location?.scriptId ?? "");
  }

  /** Looks into a function or a class, without running it. */
  async load(code: object): Promise<LoadedFunction | undefined> {
    const { location, scopes, target } = await this.#internalsOf(code);
    if (target) return this.load(target);
    const url = await this.urlOf(code);
    if (!url || !location || !scopes) return undefined;

    const source = Function.prototype.toString.call(code);
    const script = await this.#scriptOf(location.scriptId);
    // The engine points into the function: at its parameters, or its constructor.
    const linesAbove = script.split("\n", location.lineNumber);
    const inside = linesAbove.reduce((sum, line) => sum + line.length + 1, 0) +
      location.columnNumber;
    const start = Math.max(script.lastIndexOf(source, inside), 0);

    const variables = new Map<string, unknown>();
    for (const { value: scope } of (await this.#membersOf(scopes)).reverse()) {
      if (!scope?.objectId || scope.description === "Global") continue;
      const read = () => this.#variablesIn(scope);
      const found = scope.description === "Module"
        ? this.#moduleVariables.getOrInsertComputed(url, read)
        : read();
      for (const [name, value] of await found) variables.set(name, value);
    }
    return { url, source, before: script.slice(0, start), variables };
  }

  [Symbol.dispose](): void {
    Reflect.deleteProperty(globalThis, SLOT);
    this.#session.disconnect();
  }

  async #variablesIn(scope: Remote): Promise<Variable[]> {
    const members = await this.#membersOf(scope);
    const values = await this.#valuesOf(members.map(({ value }) => value));
    return members.map(({ name }, index) => [name, values[index]]);
  }

  async #scriptOf(scriptId: string): Promise<string> {
    if (!this.#scripts.has(scriptId)) {
      const { scriptSource } = await this.#session
        .post("Debugger.getScriptSource", { scriptId });
      this.#scripts.set(scriptId, scriptSource);
    }
    return this.#scripts.get(scriptId)!;
  }

  #internalsOf(code: object): Promise<Internals> {
    return this.#internals.getOrInsertComputed(code, () => this.#inspect(code));
  }

  async #inspect(code: object): Promise<Internals> {
    const { internalProperties = [] } = await this.#session.post(
      "Runtime.getProperties",
      { objectId: await this.#idOf(code), ownProperties: true },
    );
    const [location, scopes, target] = [
      "[[FunctionLocation]]",
      "[[Scopes]]",
      "[[TargetFunction]]",
    ].map((key) => internalProperties.find(({ name }) => name === key)?.value);
    const [bound] = target ? await this.#valuesOf([target]) as object[] : [];
    return { location: location?.value, scopes, target: bound };
  }

  async #membersOf({ objectId }: Remote) {
    const { result } = await this.#session.post("Runtime.getProperties", {
      objectId: objectId!,
      ownProperties: true,
    });
    return result;
  }

  async #valuesOf(remotes: (Remote | undefined)[]): Promise<unknown[]> {
    await this.#session.post("Runtime.callFunctionOn", {
      objectId: this.#globalId ??= await this.#idOf(globalThis),
      functionDeclaration: `function (...all) { this["${SLOT}"] = all; }`,
      arguments: remotes.map(({ objectId, value } = {}) =>
        objectId ? { objectId } : { value }
      ),
    });
    return Reflect.get(globalThis, SLOT);
  }

  async #idOf(value: object): Promise<string> {
    Reflect.set(globalThis, SLOT, value);
    const { result } = await this.#session.post("Runtime.evaluate", {
      expression: `globalThis["${SLOT}"]`,
    });
    return result.objectId!;
  }
}

type Variable = readonly [name: string, value: unknown];

/** A value as the inspector refers to it. */
interface Remote {
  readonly objectId?: string | undefined;
  readonly value?: unknown;
}

/** What the engine keeps of a function. A bound one has only a target. */
interface Internals {
  readonly location: {
    scriptId: string;
    lineNumber: number;
    columnNumber: number;
  } | undefined;
  readonly scopes: Remote | undefined;
  readonly target: object | undefined;
}
