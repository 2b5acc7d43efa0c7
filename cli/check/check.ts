import { isBean } from "../../formbean/internal.ts";
import { PageCatalog } from "../../pillow/internal.ts";
import { Components, isComponentType } from "../../xtra/internal.ts";
import { entryUrl, inspectComponents } from "../inspect_app.ts";
import { unknownEvents } from "./event_urls.ts";
import { strayKeys } from "./message_keys.ts";
import { describeProblems, placeIn, type Problem } from "./problem.ts";
import {
  loadTemplates,
  openTemplates,
  pagesWithoutTemplates,
  typeErrorsIn,
} from "./templates.ts";
import { TypeChecker } from "./type_checker.ts";
import { mistypedParameters } from "./url_parameters.ts";
import { openWorkspace, type Workspace } from "./workspace.ts";

/** Reports every mistake that can be found in an app without starting it. */
export async function check(path: string): Promise<number> {
  await using registry = await inspectComponents(path);
  const { rootScope } = registry;
  const components = rootScope.serviceByType(Components);
  const { pages = [] } =
    rootScope.serviceByType(PageCatalog, { optional: true }) ?? {};
  // This imports what the templates import. Their faults are gathered below.
  for (const type of components.types) {
    await components.model(type).load().catch(() => {});
  }
  await using checker = new TypeChecker();
  const workspace = await openWorkspace(
    entryUrl(path),
    components.libraries,
    (type) =>
      isComponentType(type) || isBean(type) ||
      pages.some((page) => page.type === type),
    checker,
  );

  const { models, problems } = await loadTemplates(components, workspace);
  const templates = openTemplates(models, workspace);
  for (const template of templates) {
    problems.push(...await typeErrorsIn(template, workspace));
  }
  problems.push(
    ...await typeErrorsInModules(workspace),
    ...pagesWithoutTemplates(pages, components, workspace),
    ...await unknownEvents(pages, templates, workspace),
    ...await mistypedParameters(pages, workspace),
    ...strayKeys(rootScope, workspace),
  );

  const unnamed = templates.map(({ model }) => model.type)
    .filter((type) => !workspace.declarations.reference(type));
  for (const { name } of unnamed) {
    console.error(
      `warning: The members of "${name}" are not checked, as its declaration was not found. Export it`,
    );
  }
  return report(describeProblems(problems), templates.length);
}

async function typeErrorsInModules(
  { checker, declarations }: Workspace,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const document of declarations.documents.values()) {
    for (const { message, offset } of await checker.errorsIn(document)) {
      // Past its end are the exports that were added for the templates.
      if (offset >= document.text.length) continue;
      problems.push({ message, at: placeIn(document, offset) });
    }
  }
  return problems;
}

function report(problems: readonly string[], templates: number): number {
  const checked = `Checked ${count(templates, "template")}`;
  if (problems.length === 0) {
    console.log(`${checked}: no problems`);
    return 0;
  }
  const total = `${checked}: ${count(problems.length, "problem")}`;
  console.error([...problems, total].join("\n\n"));
  return 1;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
