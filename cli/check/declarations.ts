import { classChain } from "../../base/classes.ts";
import type { TemplateLine } from "../../efan/mod.ts";
import type { Class } from "../../ioc/mod.ts";
import { Document } from "./document.ts";
import { placeIn } from "./problem.ts";
import type { Declared, TypeChecker } from "./type_checker.ts";

/** Where a class is written. */
export interface Declaration {
  readonly document: Document;
  readonly symbol: Declared;
  readonly isTopLevel: boolean;
}

const EXPORTS_WAIT = 1000;

/** The application's classes in its source, and names for them that the checker understands. */
export class Declarations {
  readonly #documents: ReadonlyMap<string, Document>;
  readonly #declarations = new Map<Class, Declaration>();
  readonly #homes = new Map<Class, Document>();
  readonly #references = new Map<Class, string>();
  readonly #checker: TypeChecker;

  constructor(checker: TypeChecker, documents: ReadonlyMap<string, Document>) {
    this.#documents = documents;
    this.#checker = checker;
  }

  /**
   * Finds classes in the modules, which the checker has open. Each module gets,
   * after its last line, an export for every class that has none.
   */
  async locate(homes: ReadonlyMap<Class, string>): Promise<void> {
    const modules = Map.groupBy(homes.keys(), (type) => homes.get(type)!);
    // Every question comes before any change, which the checker has to take in.
    for (const [url, types] of modules) {
      const document = this.#documents.get(url);
      if (document !== undefined) await this.#find(document, types);
    }
    for (const [url, types] of modules) await this.#expose(url, types);
  }

  /** Where a class is written, if that is in the application. */
  of(type: Class): Declaration | undefined {
    return this.#declarations.get(type);
  }

  /** The module of a class, which is known even if the class has no name. */
  homeOf(type: Class): Document | undefined {
    return this.#homes.get(type);
  }

  /** Where a class and its bases are written, the class first. */
  chainOf(type: Class): Declaration[] {
    return classChain(type).flatMap((each) => this.of(each) ?? []);
  }

  /** The place of a class's name, or of one of its members. */
  placeOf(type: Class, member?: string): TemplateLine | undefined {
    for (const { document, symbol } of this.chainOf(type)) {
      const found = member === undefined
        ? symbol
        : symbol.children.find(({ name }) => name === member);
      if (found) return placeIn(document, found.nameStart);
    }
    return member === undefined ? undefined : this.placeOf(type);
  }

  /** The type of a class itself, as any module can spell it. */
  reference(type: Class): string | undefined {
    return this.#references.get(type);
  }

  async #expose(url: string, types: readonly Class[]): Promise<void> {
    const document = this.#documents.get(url);
    const isEasy = types.every((type) =>
      this.of(type)?.isTopLevel && type.name !== "default"
    );
    const exports = isEasy ? [] : await exportsOf(url);
    let appendix = "";
    for (const [index, type] of types.entries()) {
      let name = exports.find(([, value]) => value === type)?.[0];
      if (name === undefined && this.of(type) !== undefined) {
        name = `$$class${index}`;
        appendix += `\n;export const ${name} = ${this.#expression(type)};`;
      }
      // A package from npm has its types in another file than its code.
      if (name === undefined || (!document && url.startsWith("file:"))) {
        continue;
      }
      const [module, key] = [url, name].map((text) => JSON.stringify(text));
      this.#references.set(type, `(typeof import(${module}))[${key}]`);
    }
    if (document === undefined) return;
    this.#checker.open(new Document(url, document.text + appendix));
  }

  async #find(document: Document, types: readonly Class[]): Promise<void> {
    for (const type of types) this.#homes.set(type, document);
    const outline = await this.#checker.outlineOf(document);
    const classes = withDescendants(outline).filter(({ isClass }) => isClass);
    const namesakes = Map.groupBy(types, ({ name }) => name);
    for (const [name, [type, ...others]] of namesakes) {
      const isIt = (symbol: Declared): boolean => symbol.name === name;
      const found = [...new Set([...outline, ...classes])].filter(isIt);
      // A function may make many classes from one declaration.
      if (found.length === 0 || (others.length > 0 && found.length > 1)) {
        continue;
      }
      const [symbol] = found;
      const isTopLevel = outline.includes(symbol) &&
        await this.#isInModuleScope(document, symbol);
      for (const each of [type, ...others]) {
        this.#declarations.set(each, { document, symbol, isTopLevel });
      }
    }
  }

  /** The top of an outline also has the classes in arguments and in blocks. */
  async #isInModuleScope(
    document: Document,
    { name, start, isClass }: Declared,
  ): Promise<boolean> {
    if (!isClass || document.positionOf(start).character === 0) return true;
    const { url, text } = document;
    const probe = new Document(url, `${text}\n;export { ${name} as $$probe };`);
    this.#checker.open(probe);
    const errors = await this.#checker.errorsIn(probe);
    return errors.every(({ offset }) => offset < text.length);
  }

  /** Nothing can name a class in a function, so a copy stands in for it. */
  #expression(type: Class): string {
    const { document, isTopLevel } = this.of(type)!;
    if (isTopLevel) return type.name;
    const copies = classChain(type).reverse().flatMap((each) => {
      const found = this.of(each);
      if (found?.document !== document || found.isTopLevel) return [];
      return document.text.slice(found.symbol.start, found.symbol.end);
    });
    return `(() => { ${copies.join("\n")}\nreturn ${type.name}; })()`;
  }
}

/** A script that is held where it starts its registry never gives its exports. */
export function exportsOf(url: string): Promise<[string, unknown][]> {
  return Promise.race([
    import(url).then(Object.entries),
    new Promise<[]>((resolve) => setTimeout(resolve, EXPORTS_WAIT, [])),
  ]);
}

function withDescendants(symbols: readonly Declared[]): Declared[] {
  return symbols.flatMap((each) => [each, ...withDescendants(each.children)]);
}
