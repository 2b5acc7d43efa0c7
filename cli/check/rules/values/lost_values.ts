import type { AnyNode } from "acorn";
import { calleeName, type ParsedTemplate } from "../../../../efan/internal.ts";
import { ASSET, TRANSLATE } from "../../signatures.ts";
import type { Doubt } from "./doubt.ts";
import { branchesOf, unchained } from "./expressions.ts";

const MARKUP =
  'This makes markup, but a code tag is not for printing. Write "<%=", or "==" in Slim, or put "void" before it to drop it';
const VALUE =
  'A code tag prints nothing. Print this with "<%=", or "==" in Slim';

/** The functions that only give a value. The name picks those worth a question to the checker. */
const WITHOUT_EFFECT: readonly (readonly [name: RegExp, signature: RegExp])[] =
  [
    [/^t$/, TRANSLATE],
    [/^asset$/, ASSET],
    [/^(?:withQuery|withContext|eventUrl)$/, /\bPageMeta\.\w+\(/],
    [/^format$/, /\b(?:Locale|(?:Number|DateTime|List)Format)\.format\(/],
    [
      /^(?:stringify|round|floor|ceil|abs|min|max)$/,
      /\(method\) (?:JSON|Math)\./,
    ],
    [/^(?:String|Number)$/, /: (?:String|Number)Constructor\b/],
    [
      /^(?:to[A-Z]\w*|trim\w*|pad\w+|slice|substring|charAt|at|repeat|join)$/,
      /\(method\) (?:(?:String|Number|BigInt|Date)|(?:Readonly)?Array<[^]*>)\.\w+\(/,
    ],
  ];

/** The markup and the values that a code tag works out, and nothing prints. */
export function* lostValues(
  { script, outline, warnings }: ParsedTemplate,
  types: string,
): Generator<Doubt> {
  for (const [statement, block] of script.parents) {
    const prints = script.pieces.has(statement) ||
      outline.callers.has(statement);
    if (statement.type !== "ExpressionStatement" || prints) continue;
    const { expression, directive } = statement;
    // The compiler knows some calls by their name, and has told of those.
    if (warnings.some(({ line }) => line === script.lineAt(statement.start))) {
      continue;
    }
    // There a call may be made only to see whether it throws.
    const isTried = script.parents.get(block)?.type === "TryStatement";
    for (const node of outcomesOf(expression).flatMap(droppedBy)) {
      if (/^(?:Call|Chain|TaggedTemplate)Expression$/.test(node.type)) {
        yield { node, message: MARKUP, test: `${types}.IsMarkup<T>` };
        if (!isTried) yield* ifWithoutEffect(node, types);
      } else if (isValue(node) && expression.type !== "AwaitExpression") {
        if (!directive?.startsWith("use ")) yield { node, message: VALUE };
      }
    }
  }
}

function* ifWithoutEffect(node: AnyNode, types: string): Generator<Doubt> {
  const call = unchained(node);
  const [, signature] =
    WITHOUT_EFFECT.find(([name]) => name.test(calleeName(call))) ?? [];
  if (!signature || call.type !== "CallExpression") return;
  yield {
    node,
    message: VALUE,
    test: `true extends ${types}.IsMarkup<T> ? false : true`,
    callee: { node: call.callee, signature },
  };
}

/** A literal that is no text only fills a branch, as in `on ? save() : null`. */
function isValue(node: AnyNode): boolean {
  return node.type === "Literal"
    ? typeof node.value === "string" && node.value !== ""
    : /^(?:Identifier|(?:Member|Binary)Expression|TemplateLiteral)$/
      .test(node.type);
}

/** The same as `branchesOf`, but a call stands for what is awaited of it. */
function outcomesOf(expression: AnyNode): AnyNode[] {
  return branchesOf(expression).map((node) =>
    node.type === "AwaitExpression" && node.argument.type === "CallExpression"
      ? node.argument
      : node
  );
}

/** A call, or what its callback gives if it is a `forEach`. */
function droppedBy(node: AnyNode): AnyNode[] {
  const call = unchained(node);
  const callback = call.type === "CallExpression" &&
    calleeName(call) === "forEach" && call.arguments[0];
  return callback && callback.type === "ArrowFunctionExpression" &&
      callback.expression
    ? outcomesOf(callback.body).filter(({ type }) => type !== "Identifier")
    : [node];
}
