import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { EfanError } from "../../efan/mod.ts";
import { distinctProblems, type Problem } from "../check/problem.ts";
import { messageOf } from "../failure.ts";
import type { Edited } from "./messages.ts";
import { isTemplate } from "./paths.ts";
import { parseAlone } from "./syntax.ts";

const FIRST_WORD = /^(?:[\p{ID_Continue}$]+|(["'`]).*?\1|<%[=?#]?|.)/u;

/** Problems as an editor shows them: each once, with its first word underlined. */
export function asDiagnostics(
  problems: readonly Problem[],
  severity: DiagnosticSeverity = DiagnosticSeverity.Error,
): Diagnostic[] {
  return distinctProblems(problems).map(({ message, at }) => {
    const [line, character] = [(at?.line ?? 1) - 1, (at?.column ?? 1) - 1];
    const rest = at?.source.split("\n")[line]?.slice(character) ?? "";
    const end = character + (FIRST_WORD.exec(rest)?.[0].length ?? 0);
    const range = { start: { line, character }, end: { line, character: end } };
    return { range, severity, source: "bedstead", message };
  });
}

/** What stops a template from being compiled. */
export function problemOf(error: unknown): Problem {
  return error instanceof EfanError
    ? { message: error.reason, at: error }
    : { message: messageOf(error) };
}

/** The warnings of Slim, which come as lines of a log. */
export function loggedWarnings(
  lines: readonly string[],
  source: string,
): Diagnostic[] {
  const problems = lines.map((text): Problem => {
    const [, location, line, column, message] =
      /^(.*?):(\d+):(\d+): ([^]*)$/.exec(text) ?? [];
    return message === undefined
      ? { message: text }
      : { message, at: { location, line: +line, column: +column, source } };
  });
  return asDiagnostics(problems, DiagnosticSeverity.Warning);
}

/** What can be said of a template without its class. */
export function syntaxDiagnostics(edited: Edited): Diagnostic[] {
  const { path: name, text } = edited;
  if (!isTemplate(name)) return [];
  const logged: string[] = [];
  try {
    const problems = parseAlone(edited, (line) => logged.push(line)).warnings
      .map(({ message, line, column }) => ({
        message,
        at: { location: name, line, column, source: text },
      }));
    return [...asDiagnostics(problems), ...loggedWarnings(logged, text)];
  } catch (error) {
    return asDiagnostics([problemOf(error)]);
  }
}
