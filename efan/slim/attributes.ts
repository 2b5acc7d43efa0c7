import type { Cursor } from "./cursor.ts";
import { type Part, readParts } from "./interpolation.ts";

/** An attribute, or a value such as `${attributes}` that prints some. */
export interface Attribute {
  /** The white space before it. */
  readonly space: string;
  readonly name: readonly Part[];
  /** The `=` with the white space around it, or `""` for a bare name. */
  readonly equals: string;
  readonly quote: string;
  readonly value: readonly Part[];
}

const EQUALS = /[^\S\n]*=[^\S\n]*/y;
const QUOTE = /["']/y;
const MISPLACED = /["'<>=,]/y;

/** Reads attributes in `( )` or `[ ]`. They may run on to lines under `indent`. */
export function readAttributes(cursor: Cursor, indent: number): Attribute[] {
  const start = cursor.at;
  const opening = cursor.char;
  const closing = opening === "(" ? ")" : "]";
  const attributes: Attribute[] = [];
  let depth = 0;

  function endsWord(char: string): boolean {
    if (char === opening) depth++;
    else if (char === closing && depth > 0) depth--;
    else return char === closing || char.trim() === "";
    return false;
  }

  function readAttribute(space: string): Attribute {
    const name = readParts(
      cursor,
      (char) => "\"'<>=,".includes(char) || endsWord(char),
    );
    const equals = name.length > 0 && cursor.take(EQUALS) || "";
    if (equals === "" && cursor.peek(MISPLACED)) throw misplaced(cursor);
    const quote = equals && (cursor.take(QUOTE) ?? "");
    const value = quote
      ? readQuoted(cursor, quote, indent)
      : equals
      ? readParts(cursor, endsWord)
      : [];
    if (quote === "" && cursor.text[cursor.at - 1] === ",") {
      cursor.at--;
      throw misplaced(cursor);
    }
    return { space, name, equals, quote, value };
  }

  for (cursor.at++;;) {
    let space = cursor.takeBlanks();
    if (cursor.char === "") {
      if (!cursor.continueUnder(indent)) {
        throw cursor.fault(
          `These attributes have no closing "${closing}". If this is text, write "()" before it`,
          start,
        );
      }
      cursor.takeBlanks();
      space = "";
    }
    if (cursor.char === closing && depth === 0) break;
    attributes.push(readAttribute(attributes.length > 0 && space || " "));
  }
  cursor.at++;
  return attributes;
}

function readQuoted(cursor: Cursor, quote: string, indent: number): Part[] {
  const start = cursor.at - 1;
  const lines: Part[][] = [];
  for (;;) {
    lines.push(readParts(cursor, (char) => char === quote));
    if (cursor.char === quote) break;
    const end = cursor.at;
    if (!cursor.continueUnder(indent)) {
      throw cursor.fault("This attribute's value has no closing quote", start);
    }
    const text = cursor.text.slice(end, cursor.at);
    lines.push([{ kind: "text", text, start: end }]);
  }
  cursor.at++;
  return lines.flat();
}

function misplaced(cursor: Cursor): Error {
  const advice = cursor.char === ","
    ? "Separate attributes with spaces"
    : 'Write attributes as name="value"';
  return cursor.fault(
    `Unexpected ${JSON.stringify(cursor.char)} among attributes. ` +
      `${advice}, and "()" before text that starts with a bracket`,
  );
}
