import type { AnyNode } from "acorn";
import { calleeName, propertyName } from "../../../../efan/internal.ts";
import { TRANSLATE } from "../../signatures.ts";
import type { Callee } from "./doubt.ts";

const FORMAT = /\bLocale\.format\(/;

/** The parts of an expression that may be its result, whatever their value. */
export function branchesOf(node: AnyNode): AnyNode[] {
  switch (node.type) {
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap(branchesOf);
    case "LogicalExpression":
      return branchesOf(node.right);
    default:
      return [node];
  }
}

/** A node, or the one inside it if it is an optional chain. */
export function unchained(node: AnyNode): AnyNode {
  return node.type === "ChainExpression" ? node.expression : node;
}

/** The values that are written in an object literal. */
export function membersOf(node: AnyNode | undefined): AnyNode[] {
  if (node?.type !== "ObjectExpression") return [];
  return node.properties.flatMap((each) =>
    each.type === "Property" && each.kind === "init" && !each.method
      ? each.value
      : []
  );
}

/** What is joined, if a node is a call of `join`. */
export function joinedBy(node: AnyNode): AnyNode | undefined {
  return node.type === "CallExpression" &&
      node.callee.type === "MemberExpression" && calleeName(node) === "join"
    ? node.callee.object
    : undefined;
}

/** A test of an array's items, from one of `Item`. */
export function ofItems(test: string): string {
  return `T extends readonly (infer Item)[] ? 0 extends 1 & Item ? false : ${test} : false`;
}

/** The values that a node has formatted, if it is a call of `t` or of `locale.format`. */
export function formattedBy(
  node: AnyNode,
): { value: AnyNode; callee: Callee }[] {
  if (node.type !== "CallExpression") return [];
  const [values, signature] = calleeName(node) === "t"
    ? [membersOf(node.arguments[1]), TRANSLATE]
    : [
      propertyName(node.callee) === "format" ? node.arguments.slice(0, 1) : [],
      FORMAT,
    ];
  const callee = { node: node.callee, signature };
  return values.map((value) => ({ value, callee }));
}

/** Each value of an `html` tag, with the markup before it, in which `%` stands for a value. */
export function valuesInHtml(
  node: AnyNode,
): { value: AnyNode; before: string }[] {
  if (node.type !== "TaggedTemplateExpression") return [];
  const { tag, quasi: { expressions, quasis } } = node;
  if (tag.type !== "Identifier" || tag.name !== "html") return [];
  return expressions.map((value, index) => ({
    value,
    before: quasis.slice(0, index + 1).map((each) => each.value.raw).join("%"),
  }));
}
