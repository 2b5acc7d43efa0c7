import type { AnyNode } from "acorn";
import { EfanCompileError, EfanParseError } from "../errors.ts";
import { takesNonces } from "../nonce_slots.ts";
import { Source, type Translation } from "../source.ts";
import type { TemplateWarning } from "../warnings.ts";
import { type Discard, findDiscards } from "./discards.ts";
import { placeValues } from "./flow.ts";
import { type Import, readImports } from "./imports.ts";
import { Layout } from "./layout.ts";
import { type Names, resolveNames } from "./names.ts";
import { type Outline, outlineOf } from "./outline.ts";
import { scan, type Token } from "./scanner.ts";
import { Script } from "./script.ts";
import { trimLines } from "./trim_lines.ts";
import { findWarnings } from "./warnings.ts";

/** How the values of a template are escaped. */
export type Language = "text" | "html" | "xml";

/** All that can be known about a template before its free names are bound. */
export interface ParsedTemplate extends Layout {
  readonly source: Source;
  readonly language: Language;
  readonly tokens: readonly Token[];
  readonly imports: readonly Import[];
  readonly script: Script;
  readonly names: Names;
  readonly outline: Outline;
  readonly discards: ReadonlyMap<AnyNode, Discard>;
  /** What compiles but is probably a mistake. */
  readonly warnings: readonly TemplateWarning[];
}

/** The most characters that a template may have. */
export const MAX_TEMPLATE_LENGTH = 4 * 1024 * 1024;

/** Runs each step of the compiler that needs only the template's text. */
export function parseTemplate(
  content: string | Translation,
  options: { name: string; language: Language; removeWhitespace?: boolean },
): ParsedTemplate {
  const source = new Source(options.name, content);
  if (source.original.length > MAX_TEMPLATE_LENGTH) throw tooLong(source.name);
  const isXml = options.language === "html" && /^\s*<\?xml\s/.test(source.text);
  const language = isXml ? "xml" : options.language;
  const trims = typeof content === "string" &&
    options.removeWhitespace !== false;
  const tokens = trims ? trimLines(scan(source)) : scan(source);
  return withinStack(source, () => {
    const imports = readImports(source, tokens);
    const script = new Script(source, tokens);
    const names = resolveNames(script);
    const outline = outlineOf(script, names);
    const layout = language === "text"
      ? new Layout()
      : placeValues(script, outline, language === "xml");
    if (language === "xml" && !takesNonces(source.name, source.text)) {
      layout.nonceSlots.clear();
    }
    const discards = findDiscards(script, outline);
    const parts = {
      tokens,
      imports,
      script,
      names,
      outline,
      discards,
      ...layout,
    };
    return { source, language, ...parts, warnings: findWarnings(parts) };
  });
}

/** The error for a template that is over the limit. */
export function tooLong(name: string): Error {
  return new EfanParseError(
    `The template is longer than the limit of ${MAX_TEMPLATE_LENGTH} characters. Split it, or pass its data as a value`,
    { location: name, line: 1, source: "" },
  );
}

/** Runs a recursive step, and blames the template if the stack runs out. */
export function withinStack<T>(source: Source, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new EfanCompileError(
      "The template's code nests too deeply. Move a part of it to another template",
      source.line(1),
      { cause },
    );
  }
}
