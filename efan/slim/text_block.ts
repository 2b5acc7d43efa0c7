import type { Cursor } from "./cursor.ts";
import { type Part, readParts } from "./interpolation.ts";

/** One character of white space, which separates text from what is before it. */
export const PADDING = /[^\S\n]/y;

const JOINING_BAR = /\|[^\S\n]?/y;

/**
 * Reads the text after a `|`, and the lines under `indent` that continue it.
 * The blank lines that follow are left to {@linkcode blankLinesAfter}.
 */
export function readTextBlock(cursor: Cursor, indent: number): Part[] {
  cursor.take(PADDING);
  const start = cursor.at;
  const first = readParts(cursor);
  const isBare = cursor.text.slice(start, cursor.at).trim() === "";
  const lines = isBare && cursor.nextLineUnder(indent) ? [] : [first];
  for (let line; (line = cursor.nextLineUnder(indent));) {
    const gap = blankLinesAfter(cursor);
    let joint = lines.length === 0 ? "" : "\n";
    cursor.moveTo(line.start + indent + 1);
    if (!isBare && cursor.take(JOINING_BAR)) joint = " ";
    else if (!isBare) cursor.take(PADDING);
    const text = gap.text + joint;
    lines.push([{ ...gap, text }], readParts(cursor));
  }
  return lines.flat().filter(({ text }) => text !== "");
}

/** A line feed for each blank line between the end of this line and the next. */
export function blankLinesAfter(cursor: Cursor): Part {
  const { text, at } = cursor;
  const next = cursor.nextLine();
  const gap = text.slice(at, next === undefined ? undefined : next.start - 1);
  return { kind: "text", text: gap.replace(/[^\n]+/g, ""), start: at };
}
