import type { AnyNode, Identifier, Pattern } from "acorn";
import { isReserved, type Script } from "./script.ts";
import { isFunction } from "./syntax_tree.ts";

/** What each name in a template's code refers to. */
export interface Names {
  /** The uses of names that the template does not declare, in source order. */
  readonly free: readonly Identifier[];
  /** For the name in each declaration, its uses. */
  readonly uses: ReadonlyMap<AnyNode, readonly Identifier[]>;
}

const BLOCKS = new Set([
  "BlockStatement",
  "CatchClause",
  "ForInStatement",
  "ForOfStatement",
  "ForStatement",
  "SwitchStatement",
]);

/** Resolves every name by JavaScript's rules for strict code. */
export function resolveNames({ parents }: Script): Names {
  const scopes = new Map<AnyNode, Map<string, Identifier>>();
  const uses = new Map<AnyNode, Identifier[]>();
  for (const node of parents.keys()) {
    for (const [pattern, scope] of declarationsOf(node, parents)) {
      const declared = scopes.get(scope) ?? new Map();
      scopes.set(scope, declared);
      for (const name of namesIn(pattern)) {
        declared.set(name.name, name);
        uses.set(name, []);
      }
    }
  }

  const free: Identifier[] = [];
  for (const [node, parent] of parents) {
    if (node.type !== "Identifier" || uses.has(node)) continue;
    if (!isUse(node, parent) || isReserved(node.name)) continue;
    let scope: AnyNode | undefined = parent;
    while (scope !== undefined && !declares(scope, node.name)) {
      scope = parents.get(scope);
    }
    if (scope === undefined) free.push(node);
    else uses.get(scopes.get(scope)?.get(node.name)!)?.push(node);
  }
  return { free, uses };

  function declares(scope: AnyNode, name: string): boolean {
    return scopes.get(scope)?.has(name) ||
      (name === "arguments" && scope.type.startsWith("Function"));
  }
}

/** Each pattern that a node declares, with the node that is its scope. */
function declarationsOf(
  node: AnyNode,
  parents: Script["parents"],
): [Pattern, AnyNode][] {
  function enclosing(hoisted: boolean): AnyNode {
    let scope = parents.get(node)!;
    while (
      !isFunction(scope) && scope.type !== "Program" &&
      scope.type !== "StaticBlock" && (hoisted || !BLOCKS.has(scope.type))
    ) scope = parents.get(scope)!;
    return scope;
  }

  if (node.type === "VariableDeclaration") {
    const scope = enclosing(node.kind === "var");
    return node.declarations.map(({ id }) => [id, scope]);
  }
  if (node.type === "CatchClause" && node.param) return [[node.param, node]];
  const declared: [Pattern, AnyNode][] = [];
  if ("id" in node && node.id && node.type !== "VariableDeclarator") {
    const isStatement = node.type.endsWith("Declaration");
    declared.push([node.id, isStatement ? enclosing(false) : node]);
  }
  if (isFunction(node)) {
    for (const parameter of node.params) declared.push([parameter, node]);
  }
  return declared;
}

function namesIn(pattern: Pattern | null): Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "ObjectPattern":
      return pattern.properties.flatMap((property) =>
        namesIn(property.type === "Property" ? property.value : property)
      );
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

function isUse(name: Identifier, parent: AnyNode): boolean {
  switch (parent.type) {
    case "MemberExpression":
      return parent.computed || parent.object === name;
    case "MethodDefinition":
    case "Property":
    case "PropertyDefinition":
      return parent.computed || parent.value === name;
    case "BreakStatement":
    case "ContinueStatement":
    case "LabeledStatement":
    case "MetaProperty":
      return false;
    default:
      return true;
  }
}
