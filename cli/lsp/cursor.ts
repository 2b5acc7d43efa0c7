import { toFileUrl } from "@std/path/to-file-url";
import type { Location, Range } from "vscode-languageserver";
import type { TemplateLine } from "../../efan/mod.ts";
import type { Document } from "../check/document.ts";
import { type OpenTemplate, openTemplate } from "../check/templates.ts";
import { anchorFor, placeOf } from "./anchor.ts";
import type { LoadedApp } from "./loaded_app.ts";
import type { Query } from "./messages.ts";

/** A place in a template's code, and the same place in its program, which is open in the checker. */
export interface Cursor {
  readonly template: OpenTemplate;
  readonly document: Document;
  readonly offset: number;
  /** The name that it touches, or nothing. */
  readonly word: string;
  /** Where that starts in the program. */
  readonly wordStart: number;
  /** Where that is in the template. */
  readonly range: Range;
}

const NAME_BEFORE = /[\p{ID_Continue}$]*$/u;

/** The cursor for a question, unless that is about text, or a template that no class has. */
export function cursorFor(query: Query, app: LoadedApp): Cursor | undefined {
  const file = app.files.find(({ path }) => path === query.path);
  const place = placeOf(query);
  const found = file && place && anchorFor(place, file.parse);
  if (!found) return undefined;
  const { line, column, row, after } = place;

  const url = new URL("$$draft.js", file.url);
  const template = openTemplate(file.model, found.parsed, url, app.workspace);
  const { program, program: { document } } = template;
  // Generated code stands for the same offsets, but comes ahead of what is copied.
  let anchor = document.text.length - 1;
  while (
    anchor >= 0 &&
    (document.text[anchor] !== found.parsed.source.text[found.anchor] ||
      program.sourceOffset(anchor) !== found.anchor)
  ) anchor--;
  if (anchor < 0) return undefined;
  const offset = anchor + 1;
  // From the program, for in Slim a "$" before a name is no part of it.
  const before = NAME_BEFORE.exec(
    document.text.slice(Math.max(offset - column, 0), offset),
  )![0].length;
  const word = row.slice(column - before, column + after);
  const range = rangeAround({ line, character: column }, before, after);
  return {
    template,
    document,
    offset,
    word,
    wordStart: offset - before,
    range,
  };
}

/** The range from some characters before a position to some after it. */
export function rangeAround(
  { line, character }: Query["position"],
  before: number,
  after: number,
): Range {
  return {
    start: { line, character: character - before },
    end: { line, character: character + after },
  };
}

/** A place in a file, as the protocol has it. */
export function locationOf(
  { location, line, column = 1 }: Omit<TemplateLine, "source">,
): Location {
  const position = { line: line - 1, character: column - 1 };
  const uri = /^\w{2,}:\/\//.test(location)
    ? location
    : toFileUrl(location).href;
  return { uri, range: rangeAround(position, 0, 0) };
}
