import { fromFileUrl } from "@std/path/from-file-url";
import type { TemplateLine } from "../../efan/mod.ts";
import { shortPath } from "../failure.ts";
import type { Document } from "./document.ts";

/** A mistake in an application. */
export interface Problem {
  readonly message: string;
  /** Where its author wrote it, if that is known. */
  readonly at?: TemplateLine | undefined;
}

const WIDEST_EXCERPT = 160;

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

/** Each distinct problem as a paragraph, in order of file and position. */
export function describeProblems(problems: readonly Problem[]): string[] {
  return [...new Set(problems.toSorted(byPlace).map(describe))];
}

function byPlace({ at: one }: Problem, { at: other }: Problem): number {
  if (!one || !other) return Number(!!one) - Number(!!other);
  return one.location.localeCompare(other.location, "en") ||
    one.line - other.line || (one.column ?? 0) - (other.column ?? 0);
}

function describe({ message, at }: Problem): string {
  if (at === undefined) return `error: ${message}`;
  const { location, line, column = 1, source } = at;
  const heading = `${shortPath(location)}:${line}:${column}: ${message}`;
  const row = source.split(/\r\n?|\n/)[line - 1];
  if (!row?.trim()) return heading;
  const from = Math.max(
    Math.min(row.search(/\S/), column - 1),
    column - WIDEST_EXCERPT,
  );
  const excerpt = row.slice(from, column + WIDEST_EXCERPT).trimEnd();
  const indent = " ".repeat(column - 1 - from);
  return `${heading}\n    ${excerpt.replaceAll("\t", " ")}\n    ${indent}^`;
}
