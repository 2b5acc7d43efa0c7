import type { ParsedTemplate } from "../../efan/internal.ts";
import { Document } from "../check/document.ts";
import { draftOf } from "./draft.ts";
import type { Edited, Query } from "./messages.ts";

/** A place in a template's text, counted from 0. */
export interface Place extends Edited {
  readonly line: number;
  readonly column: number;
  /** The text of its line. */
  readonly row: string;
  /** How many characters of a name follow it. */
  readonly after: number;
  /** The offset at which that name ends. */
  readonly end: number;
}

/** A template, and the offset in its efan source of the character before the cursor. */
export interface Anchored {
  readonly parsed: ParsedTemplate;
  readonly anchor: number;
}

const NAME_AFTER = /^[\p{ID_Continue}$]*/u;

/** The place that a question is about, unless the text has no such line. */
export function placeOf(
  { path, text, position: { line, character } }: Query,
): Place | undefined {
  const row = text.split("\n")[line];
  if (row === undefined) return undefined;
  const column = Math.min(character, row.length);
  const after = NAME_AFTER.exec(row.slice(column))![0].length;
  const at = new Document(path, text).offsetOf({ line, character: column });
  return { path, text, line, column, row, after, end: at + after };
}

/** Finds a place in the template's code, or in a draft if the template does not compile. */
export function anchorFor(
  place: Place,
  parse: (text: string) => ParsedTemplate,
): Anchored | undefined {
  return inWhole(place, parse) ?? inDraft(place);
}

function inWhole(
  { text, line, column, row }: Place,
  parse: (text: string) => ParsedTemplate,
): Anchored | undefined {
  let parsed: ParsedTemplate;
  try {
    parsed = parse(text);
  } catch {
    return undefined;
  }
  const { source, tokens } = parsed;
  const isBefore = (offset: number): boolean => {
    const at = source.text[offset] === row[column - 1] && source.locate(offset);
    return at && at.line === line + 1 && at.column === column;
  };
  for (const { kind, start, content, blank } of tokens) {
    if (kind === "text" || kind === "comment" || blank) continue;
    // The compiler drops the space at the end of an eval tag.
    const end = start + content.trimEnd().length;
    for (let anchor = end - 1; anchor >= start; anchor--) {
      if (isBefore(anchor)) return { parsed, anchor };
    }
  }
}

function inDraft({ path, text, end, after }: Place): Anchored | undefined {
  const draft = draftOf(path, text, end);
  return draft && { parsed: draft.parsed, anchor: draft.end - after - 1 };
}
