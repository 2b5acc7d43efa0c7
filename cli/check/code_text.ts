// The checker gives no syntax tree, and acorn does not read TypeScript, so
// calls in modules are found by their text. What is found so is then put to the checker.

/** A part of a text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/;
const COMMENT = /(?<!\\)\/\/.*|\/\*[^]*?\*\//;
const STRING_OR_COMMENT = new RegExp(`${STRING.source}|${COMMENT.source}`, "g");
const PUNCTUATION = new RegExp(`${STRING_OR_COMMENT.source}|[()[\\]{},]`, "g");

/** Code with spaces in place of its comments. */
export function withoutComments(code: string): string {
  return code.replace(
    STRING_OR_COMMENT,
    (part) => part[0] === "/" ? blank(part) : part,
  );
}

/** Code with spaces in place of its comments and strings. */
export function withoutProse(code: string): string {
  return code.replace(STRING_OR_COMMENT, blank);
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

/** What commas set apart in the bracket at `open`, and the offset after its partner. */
export function itemsAt(
  code: string,
  open: number,
): { items: Span[]; end: number } {
  const items: Span[] = [];
  let [depth, from] = [0, open + 1];
  PUNCTUATION.lastIndex = open;
  for (const { 0: mark, index } of code.matchAll(PUNCTUATION)) {
    if ("([{".includes(mark)) depth++;
    else if (")]}".includes(mark)) depth--;
    if (depth > 0 && (depth > 1 || mark !== ",")) continue;
    const item = withoutComments(code.slice(from, index));
    const start = from + item.search(/\S/);
    if (item.trim()) items.push({ start, end: start + item.trim().length });
    from = index + 1;
    if (depth === 0) break;
  }
  return { items, end: from };
}

/** The strings that an expression may start with: its own, or those of its branches. */
export function leadingStrings(code: string): Span[] {
  const spans: Span[] = [];
  let depth = 0;
  PUNCTUATION.lastIndex = 0;
  for (const { 0: mark, index: start } of code.matchAll(PUNCTUATION)) {
    const end = start + mark.length;
    if ("([{".includes(mark)) depth++;
    else if (")]}".includes(mark)) depth--;
    else if (depth > 0 || !/^["'`]/.test(mark)) continue;
    else if (
      /(?:^|[?:]|\|\|)$/.test(code.slice(0, start).trimEnd()) &&
      /^\s*(?:[+:]|$)/.test(code.slice(end))
    ) spans.push({ start, end });
  }
  return spans;
}

/** The text of a string, a number or a boolean, if some code is just that. */
export function literalText(code: string): string | undefined {
  if (/^(?:-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?|true|false)$/.test(code)) {
    return code;
  }
  return /^(["'`])([^"'`\\$\n]*)\1$/.exec(code)?.[2];
}

/** The source of a pattern for a whole name. */
export function wholeName(name: string): string {
  return `(?<![\\w$#])${RegExp.escape(name)}(?![\\w$])`;
}

/** The source of a pattern for a member's name where it is declared. */
export function memberName(name: string): string {
  return `(?<![."'])${wholeName(name)}(?=\\s*[!?:=;(<])`;
}

/** A pattern for a whole text that has these parts, with anything between them. */
export function withGaps(parts: readonly string[], flags?: string): RegExp {
  return new RegExp(`^${parts.map(RegExp.escape).join(".*")}$`, flags);
}
