import type { AnyNode, CallExpression } from "acorn";
import {
  calleeName,
  isFunction,
  ownerOf,
  type ParsedTemplate,
  resultsOf,
} from "../../../../efan/internal.ts";
import { UNAWAITED } from "../promises.ts";
import type { Callee, Doubt } from "./doubt.ts";
import {
  branchesOf,
  formattedBy,
  joinedBy,
  membersOf,
  ofItems,
} from "./expressions.ts";

const JOINED =
  'These are promises, not the values that they will have. Put them in "await Promise.all()"';
const CONVERTS = /^(?:String|Number|Boolean|encodeURIComponent)$/;
const LISTS_MEMBERS = /^Object\.(?:keys|values|entries)$/;
const TAKES_PREDICATE = /^(?:filter|some|every|find(?:Last)?(?:Index)?)$/;
/** Another class's method of such a name may wait for its answers. */
const OF_A_LIST = /\(method\) (?:(?:Readonly)?Array|IteratorObject)</;

/** The promises that a template uses where nothing waits for them. */
export function* promisesAsValues(
  parsed: ParsedTemplate,
  types: string,
): Generator<Doubt> {
  const { script, placements } = parsed;
  const test = `${types}.IsUnawaited<T>`;
  const doubt = (node: AnyNode, callee?: Callee): Doubt[] =>
    mayBePromise(node) ? [{ node, message: UNAWAITED, test, callee }] : [];

  for (const [node, parent] of script.parents) {
    for (const operand of operandsOf(node, parent, script.code)) {
      yield* doubt(operand);
    }
    for (const { value, callee } of formattedBy(node)) {
      for (const outcome of branchesOf(value)) yield* doubt(outcome, callee);
    }
    const list = joinedBy(node);
    if (list) {
      const test = ofItems(`${types}.IsUnawaited<Item>`);
      yield { node: list, message: JOINED, test };
    }
    if (node.type === "CallExpression") yield* inPredicate(node, parsed, test);
  }
  for (const [statement, { value }] of script.pieces) {
    const printer = placements.get(statement)?.printer;
    if (!value || (printer !== "json" && printer !== "expression")) continue;
    // The value itself is waited for.
    for (const member of resultsOf(value).flatMap(dataIn)) yield* doubt(member);
  }
}

function mayBePromise({ type }: AnyNode): boolean {
  return /^(?:Call|Chain|Member)Exp|^Identifier/.test(type);
}

/** The values in an object or an array that is written out, at any depth. */
function dataIn(node: AnyNode): AnyNode[] {
  const values = node.type === "ArrayExpression"
    ? node.elements.filter((each) => each !== null)
    : membersOf(node);
  return values.flatMap(branchesOf).flatMap((each) => [each, ...dataIn(each)]);
}

function* inPredicate(
  call: CallExpression,
  { script }: ParsedTemplate,
  test: string,
): Generator<Doubt> {
  const [name, [predicate]] = [calleeName(call), call.arguments];
  if (!predicate || !TAKES_PREDICATE.test(name)) return;
  const message =
    `This gives a promise, which "${name}" takes as true. Get the answers first, with "await Promise.all()"`;
  const callee = { node: call.callee, signature: OF_A_LIST };
  if (!isFunction(predicate)) {
    const test =
      "T extends (...args: never) => infer R ? 0 extends 1 & R ? false : R extends PromiseLike<unknown> ? true : false : false";
    if (mayBePromise(predicate)) {
      yield { node: predicate, message, test, callee };
    }
  } else if (predicate.async) yield { node: predicate, message, callee };
  else {
    const answers = predicate.expression
      ? [predicate.body]
      : [...script.parents.keys()].flatMap((each) =>
        each.type === "ReturnStatement" && ownerOf(script, each) === predicate
          ? each.argument ?? []
          : []
      );
    for (const node of answers.flatMap(branchesOf).filter(mayBePromise)) {
      yield { node, message, test, callee };
    }
  }
}

/** The parts of a node that are tested, compared or turned into text at once. */
function operandsOf(node: AnyNode, parent: AnyNode, code: string): AnyNode[] {
  switch (node.type) {
    case "TemplateLiteral":
      return parent.type === "TaggedTemplateExpression" ? [] : node.expressions;
    case "UnaryExpression":
      return "!+-".includes(node.operator) ? [node.argument] : [];
    case "BinaryExpression":
      return /^in/.test(node.operator) ? [] : [node.left, node.right];
    case "LogicalExpression":
      return [node.left];
    case "SwitchStatement":
      return [node.discriminant];
    case "IfStatement":
    case "ConditionalExpression":
    case "WhileStatement":
      return [node.test];
    case "CallExpression": {
      const name = code.slice(node.callee.start, node.callee.end);
      const given: AnyNode[] = node.arguments.slice(0, 1);
      if (name === "JSON.stringify") {
        return [...given, ...given.flatMap(dataIn)];
      }
      return CONVERTS.test(name) || LISTS_MEMBERS.test(name) ? given : [];
    }
    default:
      return [];
  }
}
