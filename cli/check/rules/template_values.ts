import type { AnyNode, Expression } from "acorn";
import {
  BOOLEANS,
  type ParsedTemplate,
  propertyName,
} from "../../../efan/internal.ts";
import type { Code, Suspicion } from "../suspicions.ts";
import type { Workspace } from "../workspace.ts";
import { UNAWAITED } from "./promises.ts";

/** What is wrong with an expression, if its type `T` passes a test, or in any case. */
type Doubt = readonly [node: AnyNode, message: string, test?: string];

const MARKUP =
  'This makes markup, but a code tag is not for printing. Write "<%=", or "==" in Slim, or put "void" before it to drop it';
const BARE_OBJECT =
  'This is an object, which prints as "[object Object]". Print one of its members, or JSON.stringify of it';
const AS_TEXT = ["plain", "content", "escaped", "title", "codeUrl"];
const BOOLEAN_ATTRIBUTE = new RegExp(
  String.raw`<[a-z\d]+\s(?:[^<>]*\s)?(${[...BOOLEANS].join("|")})\s*=\s*["']?$`,
  "i",
);

/** The values of a template that are not printed, or will not print or test as meant. */
export function misusedValues(
  code: Code,
  { vocabulary }: Workspace,
): Suspicion[] {
  if (!code.template) return [];
  const { parsed, program } = code.template;
  const types = vocabulary.reference;
  const doubts = [
    ...inCodeTags(parsed, types),
    ...inEvalTags(parsed, types),
    ...[...parsed.script.parents].flatMap(operandsOf)
      .filter(({ type }) => /^(?:Call|Chain|Member)Exp|^Identifier/.test(type))
      .map((node): Doubt => [node, UNAWAITED, `${types}.IsUnawaited<T>`]),
  ];
  return doubts.map(([node, message, test]) => {
    const span = program.spanOf(node);
    const probe = test === undefined ? undefined : { ...span, test };
    return { code, offset: span.start, message, probe };
  });
}

function* inCodeTags(
  { script, outline, warnings }: ParsedTemplate,
  types: string,
): Generator<Doubt> {
  for (const statement of script.parents.keys()) {
    const prints = script.pieces.has(statement) ||
      outline.callers.has(statement);
    if (statement.type !== "ExpressionStatement" || prints) continue;
    const { expression } = statement;
    // The compiler knows some calls by their name, and has told of those.
    if (warnings.some(({ line }) => line === script.lineAt(statement.start))) {
      continue;
    }
    for (const node of outcomesOf(expression).flatMap(droppedBy)) {
      if (/^(?:Call|Chain|TaggedTemplate)Expression$/.test(node.type)) {
        yield [
          node,
          MARKUP,
          `${types}.IsMarkup<T>`,
        ];
      } else if (
        /^(?:Identifier|MemberExpression|TemplateLiteral)$/.test(node.type)
      ) {
        if (expression.type === "AwaitExpression") continue;
        yield [
          node,
          'A code tag prints nothing. Print this with "<%=", or "==" in Slim',
        ];
      }
    }
  }
}

function* inEvalTags(
  { script, placements, language }: ParsedTemplate,
  types: string,
): Generator<Doubt> {
  let before = "";
  for (const [statement, { text, value }] of script.pieces) {
    const attribute = value && language === "html" &&
      BOOLEAN_ATTRIBUTE.exec(before.slice(before.lastIndexOf("<")))?.[1];
    before += text ?? "\0";
    const printer = placements.get(statement)?.printer;
    if (!value || (language !== "text" && !AS_TEXT.includes(printer!))) {
      continue;
    }
    if (attribute) {
      yield [
        value,
        `A browser takes "${attribute}" as on whatever its text, "false" included. Print the attribute itself: <%= { ${attribute}: condition } %>`,
        // This one has a value that means something.
        /^hidden$/i.test(attribute)
          ? "T extends boolean ? true : false"
          : undefined,
      ];
      continue;
    }
    for (const node of outcomesOf(value).flatMap(textPartsOf)) {
      // To probe a layout would be to check its whole body twice.
      const renders = node.type === "CallExpression" &&
        /^render[A-Z]/.test(propertyName(node.callee) ?? "");
      if (renders || /Literal$/.test(node.type)) continue;
      yield [
        node,
        BARE_OBJECT,
        `${types}.IsBareObject<T>`,
      ];
      if (!/^(?:Identifier|MemberExpression)$/.test(node.type)) continue;
      yield [
        node,
        'This is a function, which cannot be printed. Call it, with "()"',
        "[T] extends [(...args: never) => unknown] ? true : false",
      ];
    }
  }
}

/** The parts of an expression that may be its result, whatever their value. */
function outcomesOf(node: Expression): Expression[] {
  switch (node.type) {
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap(outcomesOf);
    case "LogicalExpression":
      return outcomesOf(node.right);
    case "AwaitExpression":
      return node.argument.type === "CallExpression" ? [node.argument] : [node];
    default:
      return [node];
  }
}

/** A call, or what its callback gives if it is a `forEach`. */
function droppedBy(node: Expression): Expression[] {
  const callback = node.type === "CallExpression" &&
    propertyName(node.callee) === "forEach" && node.arguments[0];
  return callback && callback.type === "ArrowFunctionExpression" &&
      callback.body.type === "CallExpression"
    ? [callback.body]
    : [node];
}

/** The values that an expression joins into text, or else the expression itself. */
function textPartsOf(node: Expression): Expression[] {
  if (node.type === "TemplateLiteral") {
    return node.expressions.flatMap(textPartsOf);
  }
  return node.type === "BinaryExpression" && node.operator === "+"
    ? [node.left as Expression, node.right].flatMap(textPartsOf)
    : [node];
}

/** The parts of a node that are tested, compared or turned into text at once. */
function operandsOf([node, parent]: [AnyNode, AnyNode]): AnyNode[] {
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
    case "CallExpression":
      return node.callee.type === "Identifier" &&
          /^(?:String|Number|Boolean|encodeURIComponent)$/.test(
            node.callee.name,
          )
        ? node.arguments
        : [];
    default:
      return [];
  }
}
