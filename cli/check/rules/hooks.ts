import { classChain } from "../../../base/classes.ts";
import type { Class } from "../../../ioc/mod.ts";
import { hooksOf } from "../../../xtra/internal.ts";
import { withoutProse } from "../code_text.ts";
import { Document } from "../document.ts";
import type { Code, Suspicion } from "../suspicions.ts";
import type { Workspace } from "../workspace.ts";

interface Method {
  readonly type: Class;
  readonly name: string;
}

/** A mistake in a hook, if `subject` may return one of the types in `result`. */
interface Doubt {
  readonly hook: Method;
  readonly subject: Method;
  /** With none, it is a mistake whatever that returns. */
  readonly result: string | undefined;
  /** Whether a result whose type is `any` or `unknown` counts. */
  readonly mayBeUntyped?: boolean;
  readonly message: string;
}

/** The hooks whose results are ignored, and those that lose their base class's guard. */
export function lostHookResults(
  components: readonly Class[],
  { root, checker, declarations, vocabulary, pages }: Workspace,
): { code: Code; suspicions: Suspicion[] } {
  const pageTypes: Class[] = pages.map(({ type }) => type);
  const doubts = [
    // A page's init hook answers the request, and a wrong answer is an error there.
    ...components.filter((type) => !pageTypes.includes(type))
      .flatMap(ignoredResults),
    ...[...new Set(pageTypes.flatMap(classChain))].flatMap(lostGuard),
  ].filter(({ hook }) => declarations.of(hook.type));

  const lines = doubts.map(({ subject: { type, name } }, line) =>
    `declare const h${line}: ${
      vocabulary.memberOf(type, name, "any")
    }; [h${line}];`
  );
  const document = new Document(
    new URL("$$hooks.ts", root).href,
    [...lines, "export {};"].join("\n"),
  );
  checker.open(document);
  const code: Code = {
    document,
    isPartOf: () => false,
    placeOf(offset) {
      const { type, name } = doubts[document.positionOf(offset).line].hook;
      return declarations.placeOf(type, name)!;
    },
  };
  const suspicions = doubts.map(
    ({ result, mayBeUntyped = false, message }, line) => {
      const start = document.text.indexOf(`[h${line}]`) + 1;
      const end = document.text.indexOf("]", start);
      const test =
        `T extends (...args: never) => infer R ? unknown extends Awaited<R> ? ${mayBeUntyped} : Extract<Awaited<R>, ${result}> extends never ? false : true : false`;
      const probe = result === undefined ? undefined : { start, end, test };
      return { code, offset: start, probe, message };
    },
  );
  return { code, suspicions };
}

function ignoredResults(type: Class): Doubt[] {
  return Object.values(hooksOf(type)).filter(Boolean).map(({ name }) => ({
    hook: { type, name },
    subject: { type, name },
    result: "string | number",
    message:
      `"${name}" returns text or a number, which a render ignores. Return nothing, false or a response, and print from the template`,
  }));
}

/** An init hook that replaces one which can refuse the request, and does not pass that on. */
function lostGuard(type: Class): Doubt | [] {
  const base = classChain(type)[1];
  const [own, guard] = [type, base].map((each) => each && hooksOf(each).init);
  if (!own || !guard || own.method === guard.method) return [];
  const [code, guardCode] = [own, guard].map(({ method }) =>
    withoutProse(String(method))
  );
  const call = String.raw`\b(?:super|this)\.${RegExp.escape(guard.name)}\b`;
  const dropped = new RegExp(String.raw`[;{}]\s*(await\s+)?${call}`).exec(code);
  const isCalled = new RegExp(call).test(code);
  if (isCalled && !dropped) return [];
  const missesThrow = /\bthrow\b/.test(guardCode) &&
    (!isCalled || (!dropped![1] && /^async\b/.test(guardCode)));
  return {
    hook: { type, name: own.name },
    subject: { type: base, name: guard.name },
    result: missesThrow ? undefined : "object | false",
    mayBeUntyped: /\breturn\s+[^\s;}]/.test(guardCode),
    message:
      `"${base.name}.${guard.name}" can refuse a request, but this hook ${
        isCalled ? "drops its answer" : "replaces it"
      }. Start with "const refusal = await super.${guard.name}(); if (refusal) return refusal;"`,
  };
}
