import { fromFileUrl } from "@std/path/from-file-url";
import type { TemplateLine } from "../../efan/mod.ts";
import type { Document } from "./document.ts";

/** A mistake in an application. */
export interface Problem {
  readonly message: string;
  /** Where its author wrote it, if that is known. */
  readonly at?: TemplateLine | undefined;
}

const SILENCER = /(?:\/\/|\/\*+|<%#|<!--|#)\s*bedstead-ignore\b/;
/** What may come before a comment that has a line to itself: the start of efan's or Slim's code. */
const LEAD = /^\s*(?:<%(?!#)|--)?\s*/;

/** The place of an offset in a file. */
export function placeIn(document: Document, offset: number): TemplateLine {
  const { url, text } = document;
  const { line, character } = document.positionOf(offset);
  return {
    location: url.startsWith("file:") ? fromFileUrl(url) : url,
    line: line + 1,
    column: character + 1,
    source: text,
  };
}

/** Each problem once, in order of file and position, unless a comment silences it. */
export function distinctProblems(problems: readonly Problem[]): Problem[] {
  const byKey = new Map(problems.map((problem) => {
    const { location, line, column } = problem.at ?? {};
    return [[location, line, column, problem.message].join("\n"), problem];
  }));
  return [...byKey.values()].filter((each) => !isSilenced(each)).sort(byPlace);
}

function isSilenced({ at }: Problem): boolean {
  if (at === undefined) return false;
  const rows = at.source.split(/\r\n?|\n/);
  const above = rows[at.line - 2] ?? "";
  return SILENCER.test(rows[at.line - 1] ?? "") ||
    above.replace(LEAD, "").search(SILENCER) === 0;
}

function byPlace({ at: one }: Problem, { at: other }: Problem): number {
  if (!one || !other) return Number(!!one) - Number(!!other);
  return one.location.localeCompare(other.location, "en") ||
    one.line - other.line || (one.column ?? 0) - (other.column ?? 0);
}
