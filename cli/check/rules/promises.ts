import { itemsAt, withoutProse } from "../code_text.ts";
import type { Code, Suspicion } from "../suspicions.ts";
import type { Workspace } from "../workspace.ts";

export const UNAWAITED =
  'This is a promise, not the value that it will have. Put "await" before it';

/** The first name of an expression, and what leads up to it. */
const START =
  /(?<=(!|\bif\s*\(|\bconst\s+([\w$]+)\s*=|[(=,:]|&&|\|\||\breturn )\s*)(?!(?:await|async|typeof|void|new|import|function)\b)[\w$]+/g;
/** A member, or the opening of a call. */
const LINK = /!?\s*\??\.\s*#?[\w$]+|(?:<[^()<>]*(?:<[^()<>]*>)?[^()<>]*>)?\(/y;
const TEST = /^\s*(?:\?\?|&&|\|\||[!=]==?|\?\s)/;

/**
 * The promises in a module that are tested, as in `!form.validateHttpRequest()`:
 * those of calls, and of the constants that calls are given to.
 */
export function unawaitedCalls(
  code: Code,
  { vocabulary }: Workspace,
): Suspicion[] {
  if (code.template) return [];
  const text = withoutProse(code.document.text);
  const test = `${vocabulary.reference}.IsPromise<T>`;
  const constants = new Set<string>();
  return [...text.matchAll(START)].flatMap(
    ({ 0: first, 1: lead, 2: constant, index: start }) => {
      const end = endOfChain(text, start + first.length);
      const isCall = text[end - 1] === ")";
      if (!isCall && !constants.has(text.slice(start, end))) return [];
      if (constant) constants.add(constant);
      const after = text.slice(end, end + 80);
      const isTested = TEST.test(after) ||
        (lead === "!" && !/^\s*(?:[.[(!`]|\?\.)/.test(after)) ||
        (lead.startsWith("if") && /^\s*\)/.test(after));
      const probe = { start, end, test };
      return isTested ? { code, offset: start, message: UNAWAITED, probe } : [];
    },
  );
}

/** The offset after the members and calls that follow one another from `end`. */
function endOfChain(text: string, end: number): number {
  for (let link; (LINK.lastIndex = end, link = LINK.exec(text)?.[0]);) {
    end += link.length;
    if (link.endsWith("(")) end = itemsAt(text, end - 1).end;
  }
  return end;
}
