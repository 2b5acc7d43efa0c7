import { nearest } from "../../base/suggestions.ts";
import type { ParsedTemplate } from "../../efan/internal.ts";
import { EfanError, type TemplateLine } from "../../efan/mod.ts";
import { searchedFiles } from "../../ioc/internal.ts";
import { RegistryMeta } from "../../ioc/mod.ts";
import {
  abstractMarks,
  type ComponentModel,
  type Components,
  isComponentType,
} from "../../xtra/internal.ts";
import { messageOf } from "../failure.ts";
import { isApplication } from "../project.ts";
import { inModule } from "./inline_templates.ts";
import type { Problem } from "./problem.ts";
import { TemplateProgram } from "./template_program.ts";
import type { Workspace } from "./workspace.ts";

/** Code that shows the page again when its form is refused. */
const RENDERS_REFUSAL = /\.validateHttpRequest\(\)\s*\)\s*\{?\s*return\s*[;}]/;

/** A component's template, open in the checker. */
export interface OpenTemplate {
  readonly model: ComponentModel;
  readonly parsed: ParsedTemplate;
  readonly program: TemplateProgram;
  /** The author's place for one in the template, which may be inside a module. */
  placeOfLine(at: TemplateLine): TemplateLine;
  /** The author's place for an offset in the program. */
  placeOf(offset: number): TemplateLine;
}

/** Loads each template, and gives what stops one from being loaded. */
export async function loadTemplates(
  components: Components,
  { classes, declarations }: Workspace,
): Promise<{ models: ComponentModel[]; problems: Problem[] }> {
  // A class that no pod lists can still be rendered, by "renderComponent".
  const unlisted = classes.filter(isComponentType).filter((type) =>
    declarations.of(type) && abstractMarks.own(type).length === 0 &&
    !classes.some((other) => other.prototype instanceof type)
  );
  const models = [...new Set([...components.types, ...unlisted])]
    .map((type) => components.model(type));
  const problems: Problem[] = [];
  for (const model of models) {
    await model.load().catch((error) => {
      const isListed = components.types.includes(model.type);
      if (!isListed && !(error instanceof EfanError)) return;
      problems.push(
        error instanceof EfanError
          ? {
            message: error.reason,
            at: inModule(error, model.type, declarations),
          }
          : { message: messageOf(error), at: declarations.placeOf(model.type) },
      );
    });
  }
  return { models, problems };
}

/** A page may go without a template only if its methods answer. */
export function pagesWithoutTemplates(
  components: Components,
  { pages, declarations, classes, scope }: Workspace,
): Problem[] {
  const names = new Set(classes.map(({ name }) => name.toLowerCase()));
  const orphans = scope.serviceByType(RegistryMeta).pods
    .filter(({ root }) => isApplication(root.href))
    .flatMap((pod) => searchedFiles(pod))
    .flatMap(({ path }) =>
      /([^/.]+)[^/]*\.(?:efan|slim)$/.exec(path)?.[1] ?? []
    )
    .filter((name) => !names.has(name.toLowerCase().replace(/[_-]/g, "")));
  return pages.flatMap(({ type, events, init, options }) => {
    const missing = components.modelIfComponent(type)?.missingTemplate;
    if (!missing || (init && options.contentType)) return [];
    // A page with events may be a service, which needs none.
    const orphan = nearest(type.name, orphans, 2);
    const isMeant = events.length > 0 &&
      (options.contentType || (!orphan && !RENDERS_REFUSAL.test(String(type))));
    if (isMeant) return [];
    const hint = orphan ? `\nIs the template "${orphan}" meant for it?` : "";
    return {
      message: messageOf(missing) + hint,
      at: declarations.placeOf(type),
    };
  });
}

/** Opens the templates that have loaded. An inherited one is opened for each class. */
export function openTemplates(
  models: readonly ComponentModel[],
  workspace: Workspace,
): OpenTemplate[] {
  return models.flatMap((model, index) => {
    if (!model.template) return [];
    const { parsed, base = workspace.root } = model.template;
    const url = new URL(`$$template${index}.js`, base);
    // The templates of a published library are for its author to check.
    return isApplication(base.href)
      ? openTemplate(model, parsed, url, workspace)
      : [];
  });
}

/** Opens a template of a component, as the module at a URL. */
export function openTemplate(
  model: ComponentModel,
  parsed: ParsedTemplate,
  url: URL,
  { checker, declarations, vocabulary }: Workspace,
): OpenTemplate {
  const program = new TemplateProgram(url, parsed, model.type, vocabulary);
  checker.open(program.document);
  const placeOfLine = (at: TemplateLine): TemplateLine =>
    inModule(at, model.type, declarations);
  const placeOf = (offset: number): TemplateLine =>
    placeOfLine(parsed.source.locate(program.sourceOffset(offset)));
  return { model, parsed, program, placeOfLine, placeOf };
}

/** What the compiler lets pass, but warns of. */
export function compilerWarnings(
  { parsed, placeOfLine }: OpenTemplate,
): Problem[] {
  return parsed.warnings.map(({ message, file: location, line, column }) => ({
    message,
    at: placeOfLine({ location, line, column, source: parsed.source.original }),
  }));
}
