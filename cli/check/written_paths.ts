import { itemsAt, leadingStrings, type Span } from "./code_text.ts";

/** A path that some code spells out, from after its opening quote. */
export interface WrittenPath extends Span {
  /** With `%` in place of whatever is computed. */
  readonly url: string;
  /** Whether `pillow.prefix` will be put before it. */
  readonly getsPrefix: boolean;
}

const TAKES_PATH =
  /\bHttpRedirect\.\w+\(|\.(toClientUrl)\(|\.set\((?=\s*["'](?:location|hx-redirect)["'])/gi;

/** The paths that some code without comments redirects to, or makes a URL of. */
export function pathsInCalls(code: string): WrittenPath[] {
  return [...code.matchAll(TAKES_PATH)].flatMap((
    { 0: head, 1: prefixer, index },
  ) =>
    itemsAt(code, index + head.length - 1).items
      .flatMap((argument) => pathsIn(code, argument, prefixer !== undefined))
  );
}

/** The paths that an expression in some code may give. */
export function pathsIn(
  code: string,
  { start: from, end: to }: Span,
  getsPrefix = false,
): WrittenPath[] {
  const expression = code.slice(from, to);
  return leadingStrings(expression).map(({ start, end }) => {
    const text = expression.slice(start + 1, end - 1)
      .replace(/\$\{[^}]*\}?|\\./g, "%");
    const url = /^\s*\+/.test(expression.slice(end)) ? `${text}%` : text;
    return { start: from + start + 1, end: from + end, url, getsPrefix };
  }).filter(({ url }) => url.startsWith("/"));
}
