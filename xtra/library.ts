import type { Namespace } from "../efan/internal.ts";
import type { Pod } from "../ioc/mod.ts";
import { abstractMarks } from "./class_decorators.ts";
import {
  type ComponentType,
  type EfanComponent,
  isComponentType,
  type Placing,
  placingOf,
} from "./component.ts";
import { hooksOf } from "./hooks.ts";

/** The components that a pod lists, without those marked `@Abstract()`. */
export function componentsOf(pod: Pod): ComponentType[] {
  return pod.types.filter(isComponentType)
    .filter((type) => abstractMarks.own(type).length === 0);
}

/** A library as templates see it: one `renderName` method for each component. */
export class Library implements Namespace {
  readonly members: ReadonlySet<string>;
  readonly open: (self: EfanComponent) => object;
  readonly #name: string;
  readonly methods: Map<string, ComponentType> = new Map();

  constructor(name: string, types: readonly ComponentType[]) {
    this.#name = name;
    for (const type of types) {
      const method = `render${type.name}`;
      if (this.methods.has(method)) {
        throw new Error(
          `Cannot make the library "${name}": two of its components are called "${type.name}". Rename one`,
        );
      }
      this.methods.set(method, type);
    }
    this.members = new Set(this.methods.keys());
    this.open = opener(this.methods);
  }

  /** Its methods with their parameters, one to a line. */
  describe(): string {
    const lines = [...this.methods].map(([method, type]) =>
      `\n  ${this.#name}.${method}(${parametersOf(type)})`
    );
    return `Components in "${this.#name}":${lines.sort().join("") || " none"}`;
  }
}

// A view is made at each use, so it holds one field and shares its methods.
function opener(
  methods: ReadonlyMap<string, ComponentType>,
): (self: EfanComponent) => object {
  class View {
    readonly #parent: Placing;

    constructor(parent: Placing) {
      this.#parent = parent;
    }

    static {
      for (const [name, type] of methods) {
        Object.defineProperty(this.prototype, name, {
          get(this: View) {
            const parent = this.#parent;
            return (...args: unknown[]) => parent.tree.nest(parent, type, args);
          },
        });
      }
    }
  }
  return (self) => new View(placingOf(self));
}

function parametersOf(type: ComponentType): string {
  const code = String(hooksOf(type).init?.method ?? "");
  return /\(([^]*?)\)\s*\{/.exec(code)?.[1].replace(/\s+/g, " ").trim() ?? "";
}
