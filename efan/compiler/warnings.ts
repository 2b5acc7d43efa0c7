import type { AnyNode } from "acorn";
import { DROPPED } from "../discard_watch.ts";
import type { TemplateWarning } from "../warnings.ts";
import { type Discard, rescueOf } from "./discards.ts";
import type { Layout } from "./layout.ts";
import type { Outline } from "./outline.ts";
import type { Script } from "./script.ts";
import { calleeName, propertyName, resultsOf } from "./syntax_tree.ts";

interface Parts extends Layout {
  readonly script: Script;
  readonly outline: Outline;
  readonly discards: ReadonlyMap<AnyNode, Discard>;
}

type Finding = [node: AnyNode, message: string];

/** The end of a script's text, where a string must follow. */
const WANTS_STRING =
  /(?:\b(?:JSON\.parse|send)\(|\.setItem\([^()]*,|\bbody["']?\s*:|\.(?:textContent|innerText|value)\s*\+?=|["'`]\s*\+)$/;

/** What compiles in a template, but will not print as its author meant. */
export function findWarnings(parts: Parts): TemplateWarning[] {
  return [...ofValues(parts), ...ofDiscards(parts), ...ofLoops(parts)]
    .sort(([one], [other]) => one.start - other.start)
    .map(([node, message]) => parts.script.warning(message, node.start));
}

function* ofValues({ script, placements }: Parts): Generator<Finding> {
  let before = "";
  for (const [statement, { text, value }] of script.pieces) {
    const preceding = before;
    before = text === undefined ? `${before}_` : before.slice(-80) + text;
    const placement = placements.get(statement);
    if (value === undefined || placement === undefined) continue;
    const { printer, steps, warning } = placement;
    const results = resultsOf(value);
    if (warning !== undefined) yield [value, warning];
    if (
      printer === "json" && results.some(isStringified) &&
      !WANTS_STRING.test(preceding.trimEnd())
    ) {
      yield [
        value,
        'The result of "JSON.stringify" arrives in the script as a string. Print the value itself, which is written as JSON',
      ];
    }
    if (steps.includes("queryPart") && results.some(buildsParameter)) {
      yield [
        value,
        'In a query this is one value, so its "&" and "=" are percent-encoded. Write them in the template, inside an "if"',
      ];
    }
  }
}

/** Calls that are known to make markup, where it cannot be printed. */
function* ofDiscards(parts: Parts): Generator<Finding> {
  const names = new Set(
    [...parts.outline.bodies].map((body) => keptAs(parts.script, body)),
  );
  names.delete(undefined);
  for (const [node, discard] of parts.discards) {
    if (rescueOf(discard, parts.outsideText) !== "none") continue;
    const name = discard.call && calleeName(discard.call);
    if (names.has(name) || /^render(?:Efan|Body)$/.test(name ?? "")) {
      yield [node, DROPPED];
    }
  }
}

function* ofLoops({ script, outline }: Parts): Generator<Finding> {
  const unprinted = [...outline.bodyNames].filter(([, use]) => !use.prints);
  for (const node of [...outline.bodies, ...unprinted.map(([name]) => name)]) {
    if (calleeName(script.parents.get(node)!) !== "forEach") continue;
    yield [
      node,
      '"forEach" drops the markup of this function. Use "map", or call "forEach" in a code tag of its own',
    ];
  }
}

/** The property or variable that a function is assigned to. */
function keptAs(script: Script, body: AnyNode): string | undefined {
  const parent = script.parents.get(body)!;
  const target = parent.type === "AssignmentExpression"
    ? parent.left
    : "key" in parent
    ? parent.key
    : undefined;
  if (target === undefined) return undefined;
  return target.type === "Identifier" ? target.name : propertyName(target);
}

function buildsParameter(node: AnyNode): boolean {
  let first = node;
  while (first.type === "BinaryExpression") first = first.left;
  const text = first.type === "TemplateLiteral" && first.expressions.length > 0
    ? first.quasis[0].value.raw
    : first.type === "Literal" && first !== node
    ? String(first.value)
    : "";
  return /^&[^\s=&]+=/.test(text);
}

function isStringified(node: AnyNode): boolean {
  if (node.type !== "CallExpression") return false;
  const { callee, arguments: [first] } = node;
  if (/^(?:\$\$)?raw$/.test(calleeName(node))) {
    return first !== undefined && resultsOf(first).some(isStringified);
  }
  if (callee.type !== "MemberExpression") return false;
  const { object } = callee;
  return object.type === "Identifier"
    ? object.name === "JSON" && propertyName(callee) === "stringify"
    : calleeName(node).startsWith("replace") && isStringified(object);
}
