import type { AnyNode } from "acorn";
import {
  attributeKind,
  BOOLEANS,
  type ParsedTemplate,
  propertyName,
  resultsOf,
} from "../../../../efan/internal.ts";
import { proseIn } from "../../markup.ts";
import type { Doubt } from "./doubt.ts";
import {
  formattedBy,
  joinedBy,
  ofItems,
  unchained,
  valuesInHtml,
} from "./expressions.ts";

const BARE_OBJECT =
  'This is an object, which prints as "[object Object]". Print one of its members, or JSON.stringify of it';
const BARE_ITEMS =
  'These are objects, which are joined as "[object Object]". Use "map" to pick a member of each';
const FUNCTION =
  'This is a function, which cannot be printed. Call it, with "()"';
const AS_TEXT = ["plain", "content", "escaped", "title", "codeUrl"];

/** The objects and functions that a template turns into text. */
export function* objectsAsText(
  parsed: ParsedTemplate,
  types: string,
): Generator<Doubt> {
  for (const node of printedIn(parsed).flatMap(textPartsOf)) {
    const list = joinedBy(unchained(node));
    if (list) {
      const test = ofItems(
        `${types}.IsBareObject<Exclude<Item, PromiseLike<unknown>>>`,
      );
      yield { node: list, message: BARE_ITEMS, test };
    }
    yield { node, message: BARE_OBJECT, test: `${types}.IsBareObject<T>` };
    if (!/^(?:Identifier|MemberExpression)$/.test(node.type)) continue;
    const test = "[T] extends [(...args: never) => unknown] ? true : false";
    yield { node, message: FUNCTION, test };
  }
  // A set is formatted as a list, and a promise is another mistake.
  const test =
    `${types}.IsBareObject<Exclude<T, ReadonlySet<unknown> | PromiseLike<unknown>>>`;
  for (
    const { value, callee } of parsed.script.parents.keys().flatMap(formattedBy)
  ) {
    for (const node of textPartsOf(value)) {
      yield { node, message: BARE_OBJECT, test, callee };
    }
  }
}

/** The expressions that are printed as text, and not as JSON or as attributes. */
function* printedIn(
  { script, placements, language }: ParsedTemplate,
): Generator<AnyNode> {
  for (const [statement, { value }] of script.pieces) {
    if (!value) continue;
    const { printer, element = "" } = placements.get(statement) ?? {};
    if (language === "text" || AS_TEXT.includes(printer!)) yield value;
    else if (printer === "attributes") yield* attributeTexts(value, element);
  }
  for (const { value, before } of script.parents.keys().flatMap(valuesInHtml)) {
    // Markup that has no tag may be attributes.
    const prose = proseIn(before);
    const isContent = prose.includes(">") && !/<[^/]/.test(prose) &&
      !hasOpenScript(before);
    if (isContent) yield value;
  }
}

function hasOpenScript(markup: string): boolean {
  return /<(script|style)\b(?![^]*<\/\1)/i.test(markup);
}

/** The members of an attribute object, but for those that are only tested or are written as JSON. */
function* attributeTexts(value: AnyNode, element: string): Generator<AnyNode> {
  for (const object of resultsOf(value)) {
    if (object.type !== "ObjectExpression") continue;
    for (const member of object.properties) {
      if (member.type !== "Property" || member.computed) continue;
      const { key } = member;
      const name = String(
        key.type === "Literal"
          ? key.value
          : key.type === "Identifier" && key.name,
      ).toLowerCase();
      const isText = !BOOLEANS.has(name) && member.kind === "init" &&
        !member.method && attributeKind(element, name) !== "expression";
      if (isText) yield member.value;
    }
  }
}

/** The values whose text an expression may have in it, if they are worth a probe. */
function textPartsOf(value: AnyNode): AnyNode[] {
  return resultsOf(value).flatMap((node) => {
    switch (node.type) {
      case "TemplateLiteral":
        return node.expressions.flatMap(textPartsOf);
      case "BinaryExpression":
        return node.operator === "+"
          ? [node.left, node.right].flatMap(textPartsOf)
          : [];
      case "AwaitExpression":
        return node.argument.type === "CallExpression"
          ? textPartsOf(node.argument)
          : node;
      case "CallExpression":
        if (
          node.callee.type === "Identifier" && node.callee.name === "String"
        ) {
          return node.arguments.flatMap(textPartsOf);
        }
        // To probe a layout would be to check its whole body twice.
        return /^render[A-Z]/.test(propertyName(node.callee) ?? "") ? [] : node;
      default:
        return /^(?:Literal|SpreadElement)$/.test(node.type) ? [] : node;
    }
  });
}
