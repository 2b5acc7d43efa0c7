import type { AnyNode, CallExpression, VariableDeclarator } from "acorn";
import {
  isFunction,
  ownerOf,
  type ParsedTemplate,
  propertyName,
} from "../../efan/internal.ts";

/** What is put before the body in a call of a component. */
export const BODY_MARK = "...$$types.body(";

/** Text to put at an offset of a template's code. */
export type Insertion = readonly [offset: number, text: string];

/**
 * What must be added to a template's code for the checker to read it as the
 * compiler does, and as the plain JavaScript that it is. They come in order.
 */
export function insertionsFor(
  parsed: ParsedTemplate,
  libraries: ReadonlyMap<string, unknown>,
): Insertion[] {
  const insertions: Insertion[] = [];
  for (const node of parsed.script.parents.keys()) {
    if (isFunction(node)) insertions.push(...forFunction(node, parsed));
    else if (node.type === "CallExpression") {
      insertions.push(...forCall(node, parsed, libraries));
    } else if (node.type === "VariableDeclarator") {
      insertions.push(...forVariable(node, parsed));
    } else if (node.type === "CatchClause" && node.param) {
      insertions.push([node.param.start, "/** @type {any} */ "]);
    }
  }
  return insertions.sort(([one], [other]) => one - other);
}

/** A function that holds text may wait, and a body gives its markup. */
function* forFunction(
  node: AnyNode & { async: boolean; body: AnyNode },
  { script, outline }: ParsedTemplate,
): Generator<Insertion> {
  if (!node.async && outline.waits.has(node)) {
    const parent = script.parents.get(node)!;
    const isMethod = parent.type === "MethodDefinition" ||
      (parent.type === "Property" && parent.method);
    yield [(isMethod ? parent.key : node).start, "async "];
  }
  if (outline.bodies.has(node) && node.body.type === "BlockStatement") {
    yield [node.body.end - 1, ";return $$types.loose(0);"];
  }
}

/** A body is no argument, even where an optional one has been left out. */
function* forCall(
  { callee, arguments: args, end }: CallExpression,
  { outline, script }: ParsedTemplate,
  libraries: ReadonlyMap<string, unknown>,
): Generator<Insertion> {
  const last = args.at(-1);
  if (!last || !(outline.bodies.has(last) || outline.bodyNames.has(last))) {
    return;
  }
  const name = callee.type === "Identifier"
    ? callee.name
    : propertyName(callee);
  const onLibrary = callee.type === "MemberExpression" &&
    callee.object.type === "Identifier" &&
    libraries.has(callee.object.name);
  if (!onLibrary && name !== "renderComponent") return;
  // A spread cannot stand inside parentheses.
  if (script.code.slice(last.end, end - 1).includes(")")) return;
  yield [last.start, BODY_MARK];
  yield [last.end, ")"];
}

function* forVariable(
  declarator: VariableDeclarator,
  parsed: ParsedTemplate,
): Generator<Insertion> {
  const { id, init } = declarator;
  if (id.type !== "Identifier" || !changesType(declarator, parsed)) return;
  if (!init) yield [id.end, " = $$types.loose(0)"];
  else yield* [[init.start, "$$types.loose("], [init.end, ")"]] as const;
}

/** Whether a variable's first value says too little about its later ones. */
function changesType(
  declarator: VariableDeclarator,
  { script, names }: ParsedTemplate,
): boolean {
  const { parents } = script;
  const { id, init } = declarator;
  const uses = names.uses.get(id) ?? [];
  const isAssigned = (node: AnyNode): boolean => {
    const parent = parents.get(node)!;
    return parent.type === "AssignmentExpression" && parent.left === node &&
      /^(?:\?\?|\|\||&&)?=$/.test(parent.operator);
  };
  if (init?.type === "ObjectExpression") {
    return uses.some((use) => isAssigned(parents.get(use)!) || isAssigned(use));
  }
  const assignments = uses.filter(isAssigned);
  if (init?.type === "Literal" && init.raw !== "null") {
    return assignments.length > 0;
  }
  const loop = parents.get(parents.get(declarator)!)!;
  if (/^For(?:In|Of)Statement$/.test(loop.type)) return false;
  const startsEmpty = !init || init.type === "Literal" ||
    (init.type === "Identifier" && init.name === "undefined");
  // The checker follows assignments by itself, but not into a callback.
  const owner = ownerOf(script, id);
  return startsEmpty && assignments.length > 0 &&
    uses.some((use) => ownerOf(script, use) !== owner);
}
