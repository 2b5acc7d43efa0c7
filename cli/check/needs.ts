import type { AnyNode } from "acorn";
import { type Class, classChain, isClass } from "../../base/classes.ts";
import { ConfigSource } from "../../config/mod.ts";
import { propertyName } from "../../efan/internal.ts";
import type { TemplateLine } from "../../efan/mod.ts";
import {
  isServiceType,
  postInjectionMethods,
  type ServiceKey,
} from "../../ioc/internal.ts";
import {
  autobuild,
  inject,
  injectAsync,
  injectLazy,
  Scope,
} from "../../ioc/mod.ts";
import { type Call, CodeReader, isCall } from "./code_reader.ts";
import { withoutComments } from "./code_text.ts";
import type { Heap } from "./heap.ts";
import type { Sources } from "./sources.ts";
import { writtenSchema } from "./written_schemas.ts";

/** A call of `inject`, or of one like it. */
export interface Injection {
  readonly key: ServiceKey;
  readonly optional: boolean;
  /** Whether it asks as soon as the code runs, or the class is constructed. */
  readonly isEager: boolean;
  /** Nothing, if it is in a library. */
  readonly at: TemplateLine | undefined;
}

/** A call of `ConfigSource.get` that must find its value. */
export interface ConfigRead {
  readonly id: string;
  readonly type: unknown;
  readonly at: TemplateLine | undefined;
}

const INJECTORS: unknown[] = [inject, injectLazy, injectAsync];
const LOOK_UP = /^serviceBy(?:Type|Id)$/;

/** Finds what functions and classes will ask the registry for. It runs none of them. */
export class Needs {
  /** The application's classes that the code read so far constructs. */
  readonly classes: Set<Class> = new Set();
  readonly #configReads = new Map<AnyNode, ConfigRead>();
  readonly #readers = new Map<object, CodeReader | undefined>();
  readonly #heap: Heap;
  readonly #sources: Sources;

  constructor(heap: Heap, sources: Sources) {
    this.#heap = heap;
    this.#sources = sources;
  }

  /** Those in the code that has been read so far. */
  get configReads(): ConfigRead[] {
    return [...this.#configReads.values()];
  }

  /** The injections of some code when it is given so many arguments, and of what it calls. */
  async of(code: object, given: number): Promise<Injection[]> {
    const found: Injection[] = [];
    await this.#visit(code, given, true, new Map(), found);
    return found;
  }

  /** Whether a function or a class is written in the application. */
  async isOwn(code: object): Promise<boolean> {
    return this.#sources.documents.has(await this.#heap.urlOf(code) ?? "");
  }

  async #readerOf(code: object): Promise<CodeReader | undefined> {
    if (!this.#readers.has(code)) {
      const loaded = await this.#heap.load(code);
      this.#readers.set(code, loaded && new CodeReader(loaded));
    }
    return this.#readers.get(code);
  }

  /** The methods that run on each new object of a class, whichever of its bases calls them. */
  async #eagerMethodsOf(type: Class): Promise<Set<string>> {
    const names = new Set(postInjectionMethods(type).map(({ name }) => name));
    for (let known = -1; known < names.size;) {
      known = names.size;
      for (const each of classChain(type)) {
        const reader = await this.#readerOf(each);
        for (const name of reader?.methodsRunBy(names) ?? []) names.add(name);
      }
    }
    return names;
  }

  /** If `code` is a base class, `heir` is the one that is constructed. */
  async #visit(
    code: object,
    given: number,
    runsAtOnce: boolean,
    seen: Map<object, boolean>,
    found: Injection[],
    heir: object = code,
  ): Promise<void> {
    if (seen.get(code) || seen.get(code) === runsAtOnce) return;
    seen.set(code, runsAtOnce);
    const reader = await this.#readerOf(code);
    if (reader === undefined) return;
    const isOwn = this.#sources.documents.has(reader.loaded.url);
    if (isOwn && isClass(code)) this.classes.add(code);
    const base = Object.getPrototypeOf(code);
    if (reader.inheritsConstructor && isClass(base)) {
      await this.#visit(base, given, runsAtOnce, seen, found, heir);
    }

    const calls = isClass(heir)
      ? reader.calls(await this.#eagerMethodsOf(heir), overriddenIn(code, heir))
      : reader.calls(new Set(), new Set());
    const tested = new Set<unknown>();
    for (const call of calls) {
      if (call.parameter !== undefined && call.parameter < given) continue;
      const isEager = runsAtOnce && call.isEager;
      const [first, options] = call.args;
      const key = reader.valueOf(first);
      const isLookUp = isOwn && LOOK_UP.test(methodOf(call));
      if (INJECTORS.includes(call.callee) || isLookUp) {
        if (typeof key !== "string" && !isServiceType(key)) continue;
        const optional = options !== undefined &&
          !/^\{\s*optional: false/.test(reader.textOf(options));
        if (optional) tested.add(key);
        const isGuarded = call.isCaught ||
          (tested.has(key) && reader.isConditional(call.node));
        found.push({
          key,
          optional: optional || isGuarded,
          // Any other scope may be one that has just been opened.
          isEager: isEager &&
            (isLookUp ? isOn(Scope, call, reader) : call.callee !== injectLazy),
          at: this.#placeOf(call, reader),
        });
        continue;
      }
      if (isOwn) this.#noteConfigRead(call, reader);
      const [next, count] = calledBy(call, key, base);
      if (typeof next !== "function") continue;
      // A library is followed only into its bases: its own wiring is for its author to check.
      const follows = next === base ||
        (isOwn && await this.isOwn(next));
      if (!follows) continue;
      await this.#visit(
        next,
        count,
        isEager,
        seen,
        found,
        next === base ? heir : next,
      );
    }
  }

  #noteConfigRead(call: Call, reader: CodeReader): void {
    const { node, args: [first, second, third] } = call;
    const id = reader.valueOf(first);
    if (typeof id !== "string" || third || this.#configReads.has(node)) return;
    if (methodOf(call) !== "get" || !isOn(ConfigSource, call, reader)) return;
    const type = second &&
      (reader.valueOf(second) ?? writtenSchema(second, reader));
    if ((second && !type) || reader.isConditional(node)) return;
    this.#configReads.set(node, { id, type, at: this.#placeOf(call, reader) });
  }

  /** The engine has only the compiled code, but the same calls come in the same order. */
  #placeOf({ node, args }: Call, reader: CodeReader): TemplateLine | undefined {
    const { url } = reader.loaded;
    if (!this.#sources.documents.has(url)) return undefined;
    const { callee } = node as AnyNode & { callee: AnyNode };
    const name = RegExp.escape(reader.textOf(callee).split(".").at(-1)!);
    const argument = RegExp.escape(reader.textOf(args[0]).replace(/["']/g, ""))
      // A decorated class goes by another name once it is compiled.
      .replace(/^_/, "_?");
    const head = String
      .raw`\b${name}\s*(?:<[^;]*?>)?\(\s*["']?${argument}(?![\w$.])`;
    const earlier = withoutComments(reader.textBefore(args[0])).match(
      new RegExp(head, "g"),
    );
    const places = this.#sources.find(head, url);
    return places[earlier?.length ?? 0] ?? places[0] ??
      this.#sources.find(`\\b${name}\\b`, url)[0];
  }
}

function methodOf({ node }: Call): string {
  return (isCall(node) && propertyName(node.callee)) || "";
}

/** Whether a method is called on what `inject` gave for a service. */
function isOn(service: unknown, { node }: Call, reader: CodeReader): boolean {
  if (!isCall(node) || node.callee.type !== "MemberExpression") return false;
  const holder = reader.originOf(node.callee.object);
  return isCall(holder) && reader.valueOf(holder.callee) === inject &&
    reader.valueOf(holder.arguments[0]) === service;
}

/** The methods of a base class that an heir replaces, and never calls by `super`. */
function overriddenIn(base: object, heir: Class): Set<string> {
  const chain = classChain(heir);
  const below = chain.slice(0, chain.indexOf(base as Class));
  const source = below.map((type) => Function.prototype.toString.call(type))
    .join();
  return new Set(
    below.flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype))
      .filter((name) =>
        name !== "constructor" && !source.includes(`super.${name}`)
      )
      .flatMap((name) => [name, `get ${name}`]),
  );
}

/** The code that a call runs, and the number of arguments that it gives. */
function calledBy(
  { callee, args, node }: Call,
  first: unknown,
  base: unknown,
): [code: unknown, given: number] {
  const target = isCall(node) ? node.callee : node;
  if (target.type === "Super") return [base, args.length];
  const builds = callee === autobuild ||
    (isClass(first) && propertyName(target) === "build");
  if (builds) return [first, args.length - 1];
  // Whoever is handed a function may give it any of its arguments.
  return [callee, isCall(node) ? args.length : (callee as () => void).length];
}
