import type { Token } from "./scanner.ts";

/** The part of a text token that is kept. */
interface Span {
  from: number;
  to: number;
}

/**
 * Removes the white space and the ending of each line that holds only tags
 * that print nothing. A tag of several lines belongs to the last of them.
 */
export function trimLines(tokens: readonly Token[]): Token[] {
  const spans = tokens.map(({ content }) => ({ from: 0, to: content.length }));
  let cuts: [Span, Partial<Span>][] = [];
  let hasTag = false;
  let prints = false;

  function endLine(): void {
    if (hasTag && !prints) {
      for (const [span, cut] of cuts) Object.assign(span, cut);
    }
    cuts = [];
    hasTag = prints = false;
  }

  function addText(text: string, span: Span, cut: Partial<Span>): void {
    prints ||= /[^ \t\f\r\n]/.test(text);
    cuts.push([span, cut]);
  }

  for (const [index, { kind, content }] of tokens.entries()) {
    const lineEnd = /\r\n?|\n/.exec(content);
    if (kind !== "text") {
      if (lineEnd !== null) endLine();
      hasTag = true;
      prints ||= kind === "eval";
      continue;
    }
    if (lineEnd !== null) {
      const from = lineEnd.index + lineEnd[0].length;
      addText(content.slice(0, from), spans[index], { from });
      endLine();
    }
    const to = 1 +
      Math.max(content.lastIndexOf("\n"), content.lastIndexOf("\r"));
    addText(content.slice(to), spans[index], { to });
  }
  endLine();
  return tokens.flatMap((token, index) => keep(token, spans[index]));
}

function keep(token: Token, { from, to }: Span): Token[] {
  if (token.kind !== "text") return [token];
  const content = token.content.slice(from, to);
  return content === ""
    ? []
    : [{ kind: "text", content, start: token.start + from }];
}
