import { type Attribute, readAttributes } from "./attributes.ts";
import type { Cursor } from "./cursor.ts";
import { type Part, readParts } from "./interpolation.ts";

/** What `name#id.class (attributes)` says. */
export interface SlimElement {
  readonly start: number;
  readonly name: string;
  readonly id: readonly Part[] | undefined;
  readonly classes: readonly (readonly Part[])[];
  readonly attributes: readonly Attribute[];
}

const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_:-]*/uy;
const SHORTCUT = /[#.]/y;
const SHORTCUT_END = /[\s#.()[\];|"'<>=]/;
const GROUP = /[^\S\n]*(?=[([])/y;

const LINE_HINTS: Record<string, string> = {
  "-": 'Code starts with "--"',
  "=": 'A value to print starts with "=="',
  "/": 'A comment starts with "//", "/*" or "/!"',
};
const NAME_HINTS: Record<string, string> = {
  "=": 'To print a value in it, write " ${value}" or "; == value"',
  "$": 'A value cannot be part of a name: choose between elements with "-- if"',
  "{": 'Attributes go in "( )" or "[ ]"',
};

/** Reads an element up to its text. */
export function readElement(cursor: Cursor, indent: number): SlimElement {
  const start = cursor.at;
  const name = cursor.peek(SHORTCUT) ? "div" : cursor.take(NAME);
  if (name === undefined) {
    const hint = LINE_HINTS[cursor.char] ?? 'Text and HTML start with "|"';
    throw cursor.fault(`A line cannot start with ${found(cursor)}. ${hint}`);
  }
  const shortcuts = readShortcuts(cursor);
  if (cursor.take(GROUP) !== undefined) {
    const attributes = readAttributes(cursor, indent);
    return { start, name, ...shortcuts, attributes };
  }
  if (/[^\s;|]/.test(cursor.char)) {
    const hint = NAME_HINTS[cursor.char] ??
      'Put a space before its text, or start a line of text with "|"';
    throw cursor.fault(
      `Unexpected ${found(cursor)} after the element "${name}". ${hint}`,
    );
  }
  return { start, name, ...shortcuts, attributes: [] };
}

function readShortcuts(cursor: Cursor): Pick<SlimElement, "id" | "classes"> {
  let id: Part[] | undefined;
  const classes: Part[][] = [];
  for (let sign; (sign = cursor.take(SHORTCUT));) {
    const at = cursor.at - 1;
    const parts = readParts(cursor, (char) => SHORTCUT_END.test(char));
    if (parts.length === 0) {
      const what = sign === "#" ? "an id" : "a class";
      throw cursor.fault(
        `Expected ${what} after "${sign}". A line of text starts with "|"`,
        at,
      );
    }
    if (sign === ".") classes.push(parts);
    else if (id === undefined) id = parts;
    else throw cursor.fault("An element cannot have two ids", at);
  }
  return { id, classes };
}

function found({ text, at }: Cursor): string {
  return JSON.stringify(String.fromCodePoint(text.codePointAt(at)!));
}
