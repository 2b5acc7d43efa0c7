import type { TemplateLine } from "../../efan/mod.ts";
import type { Class } from "../../ioc/mod.ts";
import type { Span } from "./code_text.ts";
import { Document } from "./document.ts";
import { placeIn, type Problem } from "./problem.ts";
import type { OpenTemplate } from "./templates.ts";
import type { Diagnostic } from "./type_checker.ts";
import { matters, reword, rewordInModule } from "./wording.ts";
import type { Workspace } from "./workspace.ts";

/** A module, or a template's program. */
export interface Code {
  readonly document: Document;
  readonly template?: OpenTemplate;
  placeOf(offset: number): TemplateLine;
  /** Whether the code at an offset runs as part of this class. */
  isPartOf(type: Class, offset: number): boolean;
}

/** A mistake, provided that the checker bears it out. */
export interface Suspicion {
  readonly code: Code;
  readonly offset: number;
  /** An expression, and a type that is `true` if the expression's type `T` is at fault. */
  readonly probe?: Span & {
    readonly test: string;
    /** The name of the member, if the expression is one in shorthand. */
    readonly key?: string | undefined;
  };
  /** The offset of a method's name, and what the checker must say of it. */
  readonly method?: { readonly offset: number; readonly signature: RegExp };
  /** It is given the match of `signature`, and may still find nothing wrong. */
  readonly message: string | ((signature: string[]) => string | undefined);
}

const TOO_FEW_ARGUMENTS = 2554;

/** Every template, then every module. */
export function codeIn(
  templates: readonly OpenTemplate[],
  { sources, declarations }: Workspace,
): Code[] {
  return [
    ...templates.map((template): Code => ({
      template,
      document: template.program.document,
      placeOf: template.placeOf,
      isPartOf: (type) => type === template.model.type,
    })),
    ...sources.documents.values().map((document): Code => ({
      document,
      placeOf: (offset) => placeIn(document, offset),
      isPartOf: (type, offset) =>
        declarations.chainOf(type).some(({ document: home, symbol }) =>
          home === document && symbol.start <= offset && offset < symbol.end
        ),
    })),
  ];
}

/**
 * The type errors in some code, and the suspicions that hold. The checker tells
 * no types but by errors, so each probed `x` is put to it as `(probe(x), x)`,
 * which narrows as `x` does, and lacks an argument if the test holds.
 */
export async function judge(
  codes: readonly Code[],
  suspicions: readonly Suspicion[],
  workspace: Workspace,
): Promise<Problem[]> {
  const { checker, root } = workspace;
  const tests = [
    ...new Set(suspicions.flatMap(({ probe }) => probe?.test ?? [])),
  ];
  const probes = new Document(
    new URL("$$probes.ts", root).href,
    tests.map((test, index) =>
      `export declare function p${index}<T>(value: T, ...fault: 0 extends 1 & T ? [] : [T] extends [never] ? [] : true extends (${test}) ? [0] : []): void;`
    ).join("\n"),
  );
  checker.open(probes);
  const byCode = Map.groupBy(suspicions, ({ code }) => code);
  const trials = codes.map((code) => {
    const plain = checker.opened(code.document.url);
    const trial = new Trial(plain, byCode.get(code) ?? [], tests, probes.url);
    if (trial.document !== plain) checker.open(trial.document);
    return { code, plain, trial };
  });

  const problems: Problem[] = [];
  const doubtful: typeof trials = [];
  for (const each of trials) {
    const { code, trial } = each;
    const errors = await checker.errorsIn(trial.document);
    if (errors.some((error) => trial.isAuthors(error) && counts(error, code))) {
      doubtful.push(each);
    }
    for (const suspicion of byCode.get(code) ?? []) {
      const { probe, method, offset, message } = suspicion;
      if (probe && !trial.hasFailed(suspicion, errors)) continue;
      // It may be in a comment or a string, or be another class's method.
      const signature = method?.signature.exec(
        await checker.describe(trial.document, trial.offsetOf(method.offset)),
      );
      if (signature === null) continue;
      const text = typeof message === "string" ? message : message(signature!);
      if (text) problems.push({ message: text, at: code.placeOf(offset) });
    }
  }

  // Type errors are told from the code as written, so a probe can never cause one.
  for (const { plain, trial } of doubtful) {
    if (trial.document !== plain) checker.open(plain);
  }
  const typeErrors: Problem[] = [];
  for (const { code, plain } of doubtful) {
    for (const error of await checker.errorsIn(plain)) {
      // Past a module's end are the exports that were added for the templates.
      if (error.offset >= code.document.text.length) continue;
      const at = code.placeOf(error.offset);
      // The checker's words for a promise in a test do not give the way out.
      const isTold = /\bPromise</.test(error.message) &&
        problems.some(({ at: other }) =>
          other?.location === at.location && other.line === at.line &&
          other.column === at.column
        );
      if (isTold || !counts(error, code)) continue;
      const message = code.template
        ? reword(
          error,
          plain.text.slice(error.offset),
          workspace.vocabulary.libraries,
        )
        : rewordInModule(error, plain.text.slice(error.offset));
      typeErrors.push({ message, at });
    }
  }
  return [...typeErrors, ...problems];
}

function counts(error: Diagnostic, { template }: Code): boolean {
  return template ? matters(error) : !/^Left side of comma/.test(error.message);
}

/** A module with probes in it. */
class Trial {
  readonly document: Document;
  /** What was put in: where in the new text, and at what offset of the old. */
  readonly #added: (Span & { at: number; probe?: Suspicion })[] = [];

  constructor(
    plain: Document,
    suspicions: readonly Suspicion[],
    tests: readonly string[],
    probesUrl: string,
  ) {
    const probed = new Set<number>();
    const additions = suspicions.flatMap((probe) => {
      if (!probe.probe) return [];
      const { start, end, test } = probe.probe;
      // Of the probes of one member, only the outermost spells its name out.
      const key = !probed.has(start) && probe.probe.key;
      probed.add(start);
      const name = `$$probes.p${tests.indexOf(test)}`;
      // At the start of a statement, a bracket could continue the one before.
      const opening = key ? `${key}: (` : /(?:^|[\w$)\]}"'`])\s*\n\s*$/.test(
          plain.text.slice(Math.max(start - 200, 0), start),
        )
        ? "0, ("
        : "(";
      return [
        {
          at: start,
          rank: -end,
          text: `${opening}${name}(${plain.text.slice(start, end)}), `,
          probe,
        },
        { at: end, rank: -Infinity, text: ")", probe: undefined },
      ];
    }).sort((one, other) => one.at - other.at || one.rank - other.rank);

    let [text, copied] = ["", 0];
    for (const { at, text: addition, probe } of additions) {
      text += plain.text.slice(copied, copied = at);
      const start = text.length;
      this.#added.push({ start, end: start + addition.length, at, probe });
      text += addition;
    }
    const link = `\n;import * as $$probes from ${JSON.stringify(probesUrl)};`;
    this.document = additions.length === 0
      ? plain
      : new Document(plain.url, text + plain.text.slice(copied) + link);
  }

  /** The offset in the new text for one in the old. */
  offsetOf(offset: number): number {
    const last = this.#added.findLast(({ at }) => at <= offset);
    return last ? last.end + offset - last.at : offset;
  }

  /** Whether an error may be in the code itself, rather than inside a probe. */
  isAuthors({ offset }: Diagnostic): boolean {
    return !this.#added.some(({ start, end }) =>
      start < offset && offset < end
    );
  }

  hasFailed(suspicion: Suspicion, errors: readonly Diagnostic[]): boolean {
    const { start } = this.#added.find(({ probe }) => probe === suspicion)!;
    const name = this.document.text.indexOf(".p", start) + 1;
    return errors.some(({ code, offset }) =>
      code === TOO_FEW_ARGUMENTS && start <= offset && offset <= name
    );
  }
}
