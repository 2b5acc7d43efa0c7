import { itemsAt, withoutProse } from "../code_text.ts";
import type { Code, Suspicion } from "../suspicions.ts";

const RECEIVER = String.raw`(?:[\w$#]+(?:\([^()]*\))?\s*[!?]?\.\s*)+`;
/** A call of a method, where a statement may start. */
const STATEMENT = new RegExp(
  String.raw`(?<=(?:[;{})]|\belse)\s*)(?<![\w$#])${RECEIVER}([\w$]+)\(`,
  "dg",
);

/** The methods that are called for their result, and what to say if it is dropped. */
const NEEDED = [
  {
    call: /\bHttpRedirect\s*\.|\.\s*redirect\w*\($/,
    signature:
      /\b(?:HttpRedirect|PageMeta)\.\w+\([^]*\): (?:[\w$]+\.)?HttpRedirect\b/,
    message:
      'This makes a redirect, but does not send it. Put "return" before it',
  },
  {
    call: /\.\s*validateHttpRequest\($/,
    signature: /\bFormBean<[^]*>\.validateHttpRequest\(/,
    message:
      'Nothing waits for the form to be read. Write "if (!await form.validateHttpRequest()) return;"',
  },
];

/** The statements in a module that only make a redirect, or only start to validate. */
export function droppedResults(code: Code): Suspicion[] {
  if (code.template) return [];
  const text = withoutProse(code.document.text);
  return [...text.matchAll(STATEMENT)].flatMap(
    ({ 0: head, index, indices }) => {
      const found = NEEDED.find(({ call }) => call.test(head));
      if (!found) return [];
      const { end } = itemsAt(text, index + head.length - 1);
      // The statement must end here, with or without a semicolon.
      if (!/^\s*;|^\s*\n\s*(?:[\w$]|\})/.test(text.slice(end, end + 200))) {
        return [];
      }
      const method = { offset: indices![1]![0], signature: found.signature };
      return { code, offset: index, method, message: found.message };
    },
  );
}
