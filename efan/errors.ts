/** A line of a template. */
export interface TemplateLine {
  /** The template's name. */
  readonly location: string;
  /** The line's number, from 1. */
  readonly line: number;
  /** The column, from 1, if it is known. */
  readonly column?: number;
  /** The whole text of the template, as its author wrote it. */
  readonly source: string;
}

const CONTEXT_LINES = 5;
const MAX_SNIPPET_WIDTH = 10_000;

/** A fault in a template. Its message shows the lines around the fault. */
export class EfanError extends Error {
  /** The template's name. */
  readonly location: string;
  /** The number of the faulty line, from 1. */
  readonly line: number;
  /** The column of the fault, from 1, if it is known. */
  readonly column: number | undefined;
  /** What went wrong, without the location and the snippet. */
  readonly reason: string;
  readonly #source: string;

  /** Describes how `action`, such as `"parse"`, failed at a line. */
  protected constructor(
    action: string,
    reason: string,
    at: TemplateLine,
    options?: ErrorOptions,
  ) {
    super(
      `Cannot ${action} "${at.location}:${at.line}"\n` +
        `  ${at.location} : Line ${at.line}\n    - ${reason}\n\n` +
        `${snippet(at)}\n`,
      options,
    );
    this.name = new.target.name;
    this.location = at.location;
    this.line = at.line;
    this.column = at.column;
    this.reason = reason;
    this.#source = at.source;
  }

  /** The whole text of the template, as its author wrote it. */
  get source(): string {
    return this.#source;
  }
}

/** A template whose tags cannot be read. */
export class EfanParseError extends EfanError {
  /** Describes a fault at a line. */
  constructor(reason: string, at: TemplateLine, options?: ErrorOptions) {
    super("parse", reason, at, options);
  }
}

/** A template with bad code, an unknown name or a value that cannot be escaped. */
export class EfanCompileError extends EfanError {
  /** Describes a fault at a line. */
  constructor(reason: string, at: TemplateLine, options?: ErrorOptions) {
    super("compile", reason, at, options);
  }
}

/** A failure while rendering. Its `cause` is what the template's code threw. */
export class EfanRuntimeError extends EfanError {
  /** Describes a failure at a line. */
  constructor(reason: string, at: TemplateLine, options?: ErrorOptions) {
    super("render", reason, at, options);
  }
}

function snippet({ source, line }: TemplateLine): string {
  const first = Math.max(line - CONTEXT_LINES, 1);
  const rows = source.split(/\r\n?|\n/, line + CONTEXT_LINES).slice(first - 1)
    .map((row) => row.slice(0, MAX_SNIPPET_WIDTH).replaceAll("\t", "    "));
  const indent = Math.min(
    ...rows.map((row) => row.search(/\S/)).filter((column) => column >= 0),
  );
  return rows.map((row, index) => {
    const number = first + index;
    const marker = number === line ? "==>" : "   ";
    return `${marker}${String(number).padStart(3)}: ${row.slice(indent)}`;
  }).join("\n");
}
