import { EfanParseError } from "../errors.ts";
import {
  endsInOperand,
  feedJs,
  isInLiteral,
  type JsState,
  startJs,
} from "../js_lexer.ts";
import type { Source } from "../source.ts";

/** A run of text, or a tag. Offsets are in the efan source. */
export interface Token {
  readonly kind: "text" | "code" | "eval" | "comment" | "instruction";
  /** What lies between the delimiters, with `<%%` and `%%>` still escaped. */
  readonly content: string;
  /** The offset of the content. */
  readonly start: number;
  /** Whether the tag leaves a bracket open that a later tag must close. */
  readonly opens?: boolean;
  /** Whether the tag holds nothing but white space and comments. */
  readonly blank?: boolean;
  /** Whether a `(` or a `[` in the next tag would continue this one's code. */
  readonly continuable?: boolean;
}

const KINDS: Record<string, Token["kind"]> = {
  "=": "eval",
  "#": "comment",
  "?": "instruction",
};

/** Splits a template into text and tags. */
export function scan(source: Source): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  const js = startJs();
  // "<%%" is an escape, but "<%%>" is an empty tag.
  const opening = /<%(?!%(?!>))/g;
  for (let start = 0; start < text.length;) {
    opening.lastIndex = start;
    const open = opening.exec(text)?.index ?? text.length;
    if (open > start) {
      tokens.push({ kind: "text", content: text.slice(start, open), start });
    }
    if (open === text.length) break;
    const tag = scanTag(source, open, js);
    tokens.push(tag);
    start = tag.start + tag.content.length + "%>".length;
  }
  return tokens;
}

/** The stretches of a token's content that are left once escapes are read. */
export function unescapedParts(
  { content, start }: Token,
): { text: string; start: number }[] {
  const parts = [];
  let from = 0;
  for (const { index } of content.matchAll(/<%%|%%>/g)) {
    parts.push({ text: content.slice(from, index + 1), start: start + from });
    from = index + 2;
  }
  return [...parts, { text: content.slice(from), start: start + from }];
}

/** A token's content with its escapes read. */
export function unescaped(token: Token): string {
  return unescapedParts(token).map(({ text }) => text).join("");
}

function scanTag(source: Source, open: number, shared: JsState): Token {
  const kind = KINDS[source.text[open + 2]] ?? "code";
  const start = open + (kind === "code" ? 2 : 3);
  // Brackets stay open from one tag to the next, but only in code.
  const js = kind === "code" || kind === "eval" ? shared : startJs();
  const depth = js.nest.length;
  js.last = "";
  const end = findEnd(source.text, start, kind === "comment" ? undefined : js);
  if (end === undefined) {
    const hint = isInLiteral(js) || js.unsure
      ? ", or a string or comment in it has no end"
      : "";
    throw new EfanParseError(
      `This ${kind} tag has no closing "%>"${hint}`,
      source.locate(open),
    );
  }
  const content = source.text.slice(start, end);
  const advice = foreignSyntax(kind, content, js);
  if (advice) throw new EfanParseError(advice, source.locate(open));
  feedJs(js, "\n");
  return {
    kind,
    content,
    start,
    opens: js.nest.length > depth,
    blank: js.last === "",
    continuable: endsInOperand(js),
  };
}

/** What to write instead of a tag from EJS or Eta, which would print nothing. */
function foreignSyntax(
  kind: Token["kind"],
  content: string,
  js: JsState,
): string | undefined {
  if (kind === "code" && /^(?:~|-(?!-))/.test(content)) {
    return `There is no "<%${
      content[0]
    }" tag. To print trusted markup, write "<%= raw(markup) %>"`;
  }
  if (js.pending !== "-") return undefined;
  return 'There is no "-%>". Write "%>": a line that holds only code tags is left out';
}

function findEnd(
  text: string,
  start: number,
  js: JsState | undefined,
): number | undefined {
  for (let index = start; index < text.length; index++) {
    const char = text[index];
    if (char === "%" && text.startsWith("%%>", index)) index += 2;
    else if (char === "%" && text[index + 1] === ">") {
      if (js === undefined || !isInLiteral(js)) return index;
    }
    if (js !== undefined) feedJs(js, char);
  }
}
