import type { Logger, Registry } from "../../ioc/mod.ts";
import { type ComponentModel, Components } from "../../xtra/internal.ts";
import { entryUrl, inspectComponents, SetUpFailure } from "../inspect_app.ts";
import { formNames, schemaFormsIn } from "../messages/schema_forms.ts";
import { StandIns } from "../stand_ins.ts";
import { problemFrom } from "./failures.ts";
import { Heap } from "./heap.ts";
import { Needs } from "./needs.ts";
import { distinctProblems, type Problem } from "./problem.ts";
import { missingAssets } from "./rules/assets.ts";
import { droppedResults } from "./rules/dropped_results.ts";
import { missingErrors } from "./rules/error_keys.ts";
import { foreignInterpolations } from "./rules/foreign_syntax.ts";
import {
  misspeltControls,
  undecoratedFields,
  unknownFields,
  unpostedForms,
  unsentFiles,
} from "./rules/form_fields.ts";
import { lostHookResults } from "./rules/hooks.ts";
import { brokenLinks } from "./rules/links.ts";
import { startWarnings, uncalledMethods } from "./rules/listing.ts";
import { lostBodies } from "./rules/lost_bodies.ts";
import { unreadMessageFiles } from "./rules/message_files.ts";
import { strayKeys } from "./rules/message_keys.ts";
import {
  lostPushes,
  missingFragments,
  type Model,
} from "./rules/named_parts.ts";
import { unawaitedCalls } from "./rules/promises.ts";
import { brokenQueries } from "./rules/queries.ts";
import { rehearseStart } from "./rules/rehearsal.ts";
import { blockedAttributes } from "./rules/security_policy.ts";
import { misspeltTargets } from "./rules/selectors.ts";
import { failingConfigReads, miswiredServices } from "./rules/services.ts";
import { misusedValues } from "./rules/template_values.ts";
import { missingMessages, unfitTranslations } from "./rules/translations.ts";
import { unimportedPages, unlistedClasses } from "./rules/unlisted.ts";
import { mistypedParameters } from "./rules/url_parameters.ts";
import { misspeltLinks, misspeltRedirects } from "./rules/written_urls.ts";
import { Sources } from "./sources.ts";
import { type Code, codeIn, judge, type Suspicion } from "./suspicions.ts";
import {
  compilerWarnings,
  loadTemplates,
  type OpenTemplate,
  openTemplates,
  pagesWithoutTemplates,
} from "./templates.ts";
import { TypeChecker } from "./type_checker.ts";
import { openWorkspace, type Workspace } from "./workspace.ts";

/** The checker lives for seconds, too short for V8's costliest compiler to pay. */
const CHECKER_FLAGS = "--no-turbofan";

/** What a check has found. */
export interface Findings {
  /** In order of file and position, without those that a comment silences. */
  readonly problems: readonly Problem[];
  /** What could not be checked, and what else was logged. These fail nothing. */
  readonly warnings: readonly string[];
  /** How many templates were checked. */
  readonly templates: number;
}

/** Finds every mistake that can be found in an app without starting it. It prints nothing. */
export async function checkApp(path: string): Promise<Findings> {
  const logged: string[] = [];
  const standIns = new StandIns(loggerInto(logged));
  const entry = entryUrl(path);
  await using checker = new TypeChecker(CHECKER_FLAGS);
  try {
    await using registry = await inspectComponents(path, standIns);
    const { problems, warnings, templates } = await examine(
      registry,
      entry,
      checker,
      standIns,
    );
    const untold = logged.filter((line) =>
      !problems.some(({ message }) => line.includes(message))
    );
    return {
      problems: distinctProblems(problems),
      warnings: [...new Set([...warnings, ...untold])],
      templates,
    };
  } catch (error) {
    if (!(error instanceof SetUpFailure)) throw error;
    using heap = await Heap.open();
    const problem = problemFrom(error.cause, new Sources(heap.urls));
    return { problems: [problem], warnings: [], templates: 0 };
  }
}

async function examine(
  registry: Registry,
  entry: URL,
  checker: TypeChecker,
  standIns: StandIns,
): Promise<Findings> {
  const components = registry.rootScope.serviceByType(Components);
  // This imports what the templates import. Their faults are gathered below.
  for (const type of components.types) {
    await components.model(type).load().catch(() => {});
  }
  using heap = await Heap.open();
  const workspace = await openWorkspace(entry, registry, heap, checker);
  const { models, problems } = await loadTemplates(components, workspace);
  const templates = openTemplates(models, workspace);
  const types = models.map(({ type }) => type);
  const modules = workspace.sources.documents.values().map(({ text }) => text);
  const scripts = templates.map(({ parsed }) => parsed.script.code).join("\n");

  async function untypedProblems(): Promise<Problem[]> {
    const needs = new Needs(heap, workspace.sources);
    const schemas = await schemaFormsIn(workspace.homes, heap);
    const found = [
      ...problems,
      ...pagesWithoutTemplates(components, workspace),
      ...readingProblems(templates, models, workspace),
      ...blockedAttributes(templates, workspace),
      ...misspeltRedirects(workspace),
      ...strayKeys(workspace, schemas, [...modules, scripts].join("\n")),
      ...unreadMessageFiles(workspace, formNames(schemas)),
      ...unfitTranslations(workspace, formNames(schemas)),
      ...await miswiredServices(types, needs, workspace),
      ...unlistedClasses(workspace),
      ...unimportedPages(workspace),
      ...uncalledMethods(types, workspace, scripts),
    ];
    using _ = standIns.refuseToBuild();
    const failures = await rehearseStart(components, workspace);
    found.push(
      ...failingConfigReads(needs, workspace),
      ...startWarnings([...needs.classes], workspace),
    );
    // Running into a mistake says less than reading has said of it.
    const isTold = ({ at, message }: Problem): boolean =>
      found.some((other) =>
        message.includes(other.message) || other.message.includes(message) ||
        (at && other.at?.location === at.location && other.at.line === at.line)
      );
    return [...found, ...failures.filter((failure) => !isTold(failure))];
  }

  const parts = await Promise.all([
    typeProblems(templates, models, workspace),
    checker.meanwhile(untypedProblems),
  ]);
  const warnings = templates.map(({ model }) => model.type)
    .filter((type) => !workspace.declarations.reference(type))
    .map(({ name }) =>
      `The members of "${name}" are not checked, as its declaration was not found. Export it`
    );
  return { problems: parts.flat(), warnings, templates: templates.length };
}

async function typeProblems(
  templates: readonly OpenTemplate[],
  models: readonly ComponentModel[],
  workspace: Workspace,
): Promise<Problem[]> {
  const codes = codeIn(templates, workspace);
  const hooks = lostHookResults(models.map(({ type }) => type), workspace);
  const parameters = mistypedParameters(workspace);
  const suspicions = [
    ...suspicionsIn(codes, codes, workspace),
    ...lostPushes(codes, models),
    ...missingFragments(codes, models),
  ];
  return [
    ...await judge(
      [...codes, hooks.code],
      [...suspicions, ...hooks.suspicions],
      workspace,
    ),
    ...await parameters(),
  ];
}

/** What a check finds in some templates, given the other components as they are. */
export async function templateProblems(
  templates: readonly OpenTemplate[],
  workspace: Workspace,
  others: readonly ComponentModel[] = [],
): Promise<Problem[]> {
  const all = codeIn(templates, workspace);
  const codes = all.filter(({ template }) => template);
  const models = [
    ...templates.map((template) => ({ type: template.model.type, template })),
    ...others,
  ];
  const suspicions = [
    ...suspicionsIn(codes, all, workspace),
    ...lostPushes(codes, models),
    ...missingFragments(codes, models),
  ];
  return [
    ...readingProblems(templates, models, workspace),
    ...blockedAttributes(templates, workspace, others),
    ...await judge(codes, suspicions, workspace),
  ];
}

/** The mistakes in templates that show without the checker. */
function readingProblems(
  templates: readonly OpenTemplate[],
  models: readonly Model[],
  workspace: Workspace,
): Problem[] {
  return templates.flatMap((template) => [
    ...compilerWarnings(template),
    ...foreignInterpolations(template, workspace),
    ...misspeltControls(template, workspace),
    ...unpostedForms(template, workspace),
    ...misspeltLinks(template, workspace),
    ...misspeltTargets(template, models, workspace),
    ...lostBodies(template, models, workspace),
  ]);
}

function suspicionsIn(
  codes: readonly Code[],
  all: readonly Code[],
  workspace: Workspace,
): Suspicion[] {
  const rules: (typeof brokenLinks)[] = [
    misusedValues,
    unawaitedCalls,
    droppedResults,
    unknownFields,
    undecoratedFields,
    unsentFiles,
    missingErrors,
    missingMessages,
    missingAssets,
  ];
  // If a page cannot be routed, no page is known, and every link would seem broken.
  if (workspace.knowsPages) rules.push(brokenLinks, brokenQueries);
  const everything = all.map(({ document }) => document.text).join("\n");
  return codes.flatMap((code) =>
    rules.flatMap((rule) => rule(code, workspace, everything))
  );
}

/** A logger that keeps its warnings and errors. */
export function loggerInto(lines: string[]): Logger {
  const keep = (message: string): void => void lines.push(message);
  return { debug() {}, info() {}, warn: keep, error: keep };
}
