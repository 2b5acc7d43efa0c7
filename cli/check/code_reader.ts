import {
  type AnyNode,
  type CallExpression,
  type NewExpression,
  parse,
} from "acorn";
import { isClass } from "../../base/classes.ts";
import { isFunction, propertyName } from "../../efan/internal.ts";
import type { LoadedFunction } from "./heap.ts";

/** A call or a `new` in a function, or a function that it only passes on. */
export interface Call {
  /** The function that is called, if it is a variable's value. */
  readonly callee: unknown;
  readonly args: readonly AnyNode[];
  readonly node: AnyNode;
  /** Whether it runs when the function does, or when the class is constructed. */
  readonly isEager: boolean;
  /** Whether a `catch` in its function would take what it throws. */
  readonly isCaught: boolean;
  /** The parameter whose default it is part of. */
  readonly parameter: number | undefined;
}

const OPTIONS = {
  ecmaVersion: "latest",
  sourceType: "module",
  checkPrivateFields: false,
  allowSuperOutsideMethod: true,
} as const;
// A function, a class or an arrow is an expression, and a method is not.
const WRAPPERS = [["(", ")"], ["(class {", "})"]];
const LOOPS = /^(?:map|flatMap|forEach|filter|reduce)$/;

/** Says what a function or a class would call, without running it. */
export class CodeReader {
  readonly loaded: LoadedFunction;
  readonly #parents = new Map<AnyNode, AnyNode>();
  readonly #locals = new Set<string>();
  #root: AnyNode | undefined;
  #text = "";
  #lead = 0;

  constructor(loaded: LoadedFunction) {
    this.loaded = loaded;
    for (const [lead, tail] of WRAPPERS) {
      try {
        this.#text = lead + loaded.source + tail;
        this.#walk(parse(this.#text, OPTIONS));
        this.#lead = lead.length;
        this.#root = this.#parents.keys().find((node) =>
          node.start >= lead.length &&
          (isFunction(node) || node.type === "ClassExpression")
        );
        break;
      } catch {
        // It is not of this form.
      }
    }
  }

  /**
   * Its calls. `eagerMethods` are those that run on each new object, and
   * `overridden` those that never run.
   */
  calls(
    eagerMethods: ReadonlySet<string>,
    overridden: ReadonlySet<string>,
  ): Call[] {
    const eager = this.#eagerOwners(eagerMethods);
    const dead = this.#members.filter((each) => overridden.has(nameOf(each)));
    return [...this.#parents].flatMap(([node, parent]): Call | [] => {
      if (
        dead.some(({ start, end }) => start <= node.start && node.end <= end)
      ) return [];
      if (isCall(node)) {
        const owner = this.#ownerOf(node);
        const index = isFunction(owner)
          ? owner.params.findIndex((each) =>
            each.start <= node.start && node.end <= each.end
          )
          : -1;
        const isEntry = owner === this.#root ||
          nameOf(this.#parents.get(owner)!) === "constructor";
        return {
          callee: this.valueOf(node.callee),
          args: node.arguments,
          node,
          isEager: eager.has(owner) && !this.#isInside(node, /^TryStatement$/),
          isCaught: this.#isCaught(node),
          parameter: isEntry && index >= 0 ? index : undefined,
        };
      }
      const isPassed = (isCall(parent) && parent.callee !== node) ||
        (parent.type === "Property" && parent.value === node);
      const callee = isPassed ? this.valueOf(node) : undefined;
      return typeof callee === "function" && !isClass(callee)
        ? {
          callee,
          args: [],
          node,
          isEager: false,
          isCaught: false,
          parameter: undefined,
        }
        : [];
    });
  }

  /** The methods and getters of `this` that run when the fields, the constructor and these do. */
  methodsRunBy(methods: ReadonlySet<string>): string[] {
    const owners = this.#eagerOwners(methods);
    return [...this.#parents].flatMap(([node, parent]) => {
      if (
        node.type !== "MemberExpression" ||
        node.object.type !== "ThisExpression"
      ) return [];
      if (!owners.has(this.#ownerOf(node))) return [];
      const name = this.textOf(node.property);
      return isCall(parent) && parent.callee === node
        ? [name, `get ${name}`]
        : `get ${name}`;
    });
  }

  /** Whether it is a class with no constructor of its own. */
  get inheritsConstructor(): boolean {
    return this.#root?.type === "ClassExpression" &&
      !this.#root.body.body.some((member) => nameOf(member) === "constructor");
  }

  /** The value of a literal, or of a name from outside, with any members after it. */
  valueOf(node: AnyNode | undefined): unknown {
    if (node?.type === "Literal") return node.value;
    if (node?.type === "Identifier") {
      if (this.#locals.has(node.name)) return undefined;
      const { variables } = this.loaded;
      return variables.has(node.name)
        ? variables.get(node.name)
        : memberOf(globalThis, node.name);
    }
    if (node?.type !== "MemberExpression") return undefined;
    return memberOf(this.valueOf(node.object), propertyName(node));
  }

  /** The one expression that a field or a variable is given, or else the node itself. */
  originOf(node: AnyNode): AnyNode {
    const name = this.textOf(node).replace(/^this\./, "");
    const values = [...this.#parents.keys()].flatMap((each) => {
      const [target, value] = each.type === "PropertyDefinition"
        ? [each.key, each.value]
        : each.type === "VariableDeclarator"
        ? [each.id, each.init]
        : each.type === "AssignmentPattern" ||
            each.type === "AssignmentExpression"
        ? [each.left, each.right]
        : [];
      return target && value && this.textOf(target) === name ? [value] : [];
    });
    if (new Set(values.map((value) => this.textOf(value))).size !== 1) {
      return node;
    }
    // Decorators put a call of their own ahead of the first field's value.
    return values[0].type === "SequenceExpression"
      ? values[0].expressions.at(-1)!
      : values[0];
  }

  /** Whether some run of its function may not get as far as a node. */
  isConditional(node: AnyNode): boolean {
    const owner = this.#ownerOf(node);
    return this.#isInside(node, /^(?:Conditional|Logical|Try|Switch)/) ||
      this.#parents.keys().some(({ type, start }) =>
        type === "IfStatement" && owner.start <= start && start < node.start
      );
  }

  textOf({ start, end }: AnyNode): string {
    return this.#text.slice(start, end);
  }

  /** The code of its module, up to a node. */
  textBefore({ start }: AnyNode): string {
    return this.loaded.before + this.#text.slice(this.#lead, start);
  }

  /** The members of its instances, if it is a class. */
  get #members(): AnyNode[] {
    return this.#root?.type !== "ClassExpression" ? [] : this.#root.body.body
      .filter((member) => member.type !== "StaticBlock" && !member.static);
  }

  #eagerOwners(methods: ReadonlySet<string>): Set<AnyNode | undefined> {
    if (this.#root?.type !== "ClassExpression") return new Set([this.#root]);
    return new Set(this.#members.flatMap((member): AnyNode | [] => {
      if (member.type !== "MethodDefinition") return member;
      const name = nameOf(member);
      const runs = name === "constructor" || methods.has(name);
      // A generator's body waits for its reader.
      return runs && !member.value.generator ? member.value : [];
    }));
  }

  #ownerOf(node: AnyNode): AnyNode {
    const parent = this.#parents.get(node);
    if (parent === undefined) return node;
    return this.#isOwner(parent) ? parent : this.#ownerOf(parent);
  }

  /** A function that is called where it is written is part of the code around it. */
  #isOwner(node: AnyNode): boolean {
    if (!isFunction(node)) return node.type === "PropertyDefinition";
    const call = this.#parents.get(node)!;
    const runsAtOnce = call.type === "CallExpression" && !node.async &&
      !node.generator &&
      (call.callee === node || LOOPS.test(propertyName(call.callee) ?? ""));
    return !runsAtOnce;
  }

  #isCaught(node: AnyNode): boolean {
    const parent = this.#parents.get(node);
    if (parent === undefined || this.#isOwner(parent)) return false;
    return (parent.type === "TryStatement" && parent.block === node &&
      !!parent.handler) ||
      this.#isCaught(parent);
  }

  #isInside(node: AnyNode, types: RegExp): boolean {
    const parent = this.#parents.get(node);
    return parent !== undefined && !this.#isOwner(parent) &&
      (types.test(parent.type) || this.#isInside(parent, types));
  }

  /** A name that is declared anywhere inside counts as unknown everywhere. */
  #walk(node: AnyNode, isPattern = false): void {
    if (node.type === "Identifier" && isPattern) this.#locals.add(node.name);
    for (const [key, value] of Object.entries(node)) {
      if (typeof value !== "object") continue;
      const declares = key === "params" || key === "param" ||
        (key === "id" && /Declarat/.test(node.type)) ||
        (isPattern && key !== "right" && key !== "key");
      for (const child of Array.isArray(value) ? value : [value]) {
        if (typeof child?.type !== "string") continue;
        this.#parents.set(child, node);
        this.#walk(child, declares);
      }
    }
  }
}

export function isCall(node: AnyNode): node is CallExpression | NewExpression {
  return node.type === "CallExpression" || node.type === "NewExpression";
}

/** Such as `init`, `#init` or `get size`. */
function nameOf(member: AnyNode | undefined): string {
  if (member?.type !== "MethodDefinition" || !("name" in member.key)) return "";
  return (/^[gs]et$/.test(member.kind) ? `${member.kind} ` : "") +
    (member.key.type === "PrivateIdentifier" ? "#" : "") + member.key.name;
}

/** A getter is code, so only a plain value is read. */
function memberOf(holder: unknown, name: string | undefined): unknown {
  if (name === undefined || Object(holder) !== holder) return undefined;
  try {
    return Object.getOwnPropertyDescriptor(holder, name)?.value;
  } catch {
    // The export of a module that has not finished loading.
    return undefined;
  }
}
