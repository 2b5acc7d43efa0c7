import { didYouMean } from "../../../base/suggestions.ts";
import type { ParsedTemplate } from "../../../efan/internal.ts";
import type { Class } from "../../../ioc/mod.ts";
import { itemsAt, literalText } from "../code_text.ts";
import type { Code, Suspicion } from "../suspicions.ts";

/** A component, whose template may be one that is not saved. */
export interface Model {
  readonly type: Class;
  readonly template: { readonly parsed: ParsedTemplate } | undefined;
  readonly missingTemplate?: unknown;
}

const PUSH = /(?:(?<![\w$#.])pushTo|(?<=\.\s*)push)\s*\((?=\s*["'`])/g;
// A member of the component may have the name too, so the helper is known by its type.
const IS_PUSH = /\bconst pushTo: \(name: string, body:|\bStacks\.push\(/;
const FRAGMENT = /(?<=\bnew\s+(?:[\w$]+\.)?)Fragment\s*\(/g;
const IS_FRAGMENT = /\bFragment\(name: string, \.\.\.more:/;

/** The pushes to a stack that no template prints, a library's included. */
export function lostPushes(
  codes: readonly Code[],
  models: readonly Model[],
): Suspicion[] {
  const printed = namesGivenTo("stack", models);
  return codes.flatMap((code) => [...namesIn(code, PUSH, IS_PUSH, 1)])
    .flatMap(({ name, ...place }) =>
      !printed || printed.includes(name) ? [] : {
        ...place,
        message: `No template prints the stack "${name}", so this is lost${
          didYouMean(name, printed) ||
          `. Put <%= stack("${name}") %> in the layout`
        }`,
      }
    );
}

/** The names in a `new Fragment()` that no template gives to a fragment. */
export function missingFragments(
  codes: readonly Code[],
  models: readonly Model[],
): Suspicion[] {
  const marked = namesGivenTo("fragment", models);
  return codes.flatMap((code) => [...namesIn(code, FRAGMENT, IS_FRAGMENT)])
    .flatMap(({ name, ...place }) =>
      !marked || marked.includes(name) ? [] : {
        ...place,
        message: `No template has the fragment "${name}"${
          didYouMean(name, marked) ||
          `. Mark it with <%= fragment("${name}", () => { %>`
        }`,
      }
    );
}

/** The literals among the first `count` arguments of some calls. */
function* namesIn(
  code: Code,
  calls: RegExp,
  signature: RegExp,
  count = Infinity,
): Generator<Omit<Suspicion, "message"> & { name: string }> {
  const { text } = code.document;
  for (const { 0: head, index } of text.matchAll(calls)) {
    const { items } = itemsAt(text, index + head.length - 1);
    for (const { start, end } of items.slice(0, count)) {
      const name = literalText(text.slice(start, end));
      const method = { offset: index, signature };
      if (name !== undefined) yield { code, offset: start, method, name };
    }
  }
}

/** The name in each call of a helper, unless one of them cannot be known. */
function namesGivenTo(
  helper: string,
  models: readonly Model[],
): string[] | undefined {
  // A template that does not load may have any.
  if (models.some((model) => !model.template && !model.missingTemplate)) {
    return undefined;
  }
  const names = models.flatMap(({ template }) => {
    if (!template) return [];
    const { names, script } = template.parsed;
    return names.free.filter(({ name }) => name === helper).map((use) => {
      const call = script.parents.get(use);
      const [name] = call?.type === "CallExpression" && call.callee === use
        ? call.arguments
        : [];
      return name && literalText(script.code.slice(name.start, name.end));
    });
  });
  return names.every((name) => name !== undefined) ? names : undefined;
}
