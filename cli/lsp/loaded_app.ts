import { dirname } from "@std/path/dirname";
import { fromFileUrl } from "@std/path/from-file-url";
import type { CancellationToken, Diagnostic } from "vscode-languageserver";
import { type ComponentModel, Components } from "../../xtra/internal.ts";
import { loggerInto, templateProblems } from "../check/engine.ts";
import { Heap } from "../check/heap.ts";
import type { Problem } from "../check/problem.ts";
import {
  loadTemplates,
  type OpenTemplate,
  openTemplate,
} from "../check/templates.ts";
import type { TypeChecker } from "../check/type_checker.ts";
import { openWorkspace, type Workspace } from "../check/workspace.ts";
import { entryUrl, inspectComponents } from "../inspect_app.ts";
import { isApplication } from "../project.ts";
import { StandIns } from "../stand_ins.ts";
import { asDiagnostics, loggedWarnings, problemOf } from "./diagnostics.ts";
import type { Edited } from "./messages.ts";
import { type TemplateFile, templateFileOf } from "./template_files.ts";

/** An application as `check` sees it, kept for as long as its modules stay the same. */
export class LoadedApp {
  readonly workspace: Workspace;
  readonly files: readonly TemplateFile[];
  readonly #models: readonly ComponentModel[];
  readonly #logged: string[];

  static async load(path: string, checker: TypeChecker): Promise<LoadedApp> {
    const logged: string[] = [];
    const registry = await inspectComponents(
      path,
      new StandIns(loggerInto(logged)),
    );
    const components = registry.rootScope.serviceByType(Components);
    // This imports what the saved templates import.
    for (const type of components.types) {
      await components.model(type).load().catch(() => {});
    }
    using heap = await Heap.open();
    const workspace = await openWorkspace(
      entryUrl(path),
      registry,
      heap,
      checker,
    );
    const { models } = await loadTemplates(components, workspace);
    const files: TemplateFile[] = [];
    for (const model of models) {
      // If a finder fails there is no file to edit, and "check" says why.
      const file = await templateFileOf(model).catch(() => {});
      if (file) files.push(file);
    }
    return new LoadedApp(workspace, files, models, logged);
  }

  private constructor(
    workspace: Workspace,
    files: readonly TemplateFile[],
    models: readonly ComponentModel[],
    logged: string[],
  ) {
    this.workspace = workspace;
    this.files = files;
    this.#models = models;
    this.#logged = logged;
  }

  /** Where its modules and templates are. */
  get folders(): string[] {
    const urls = [
      ...this.workspace.sources.documents.keys(),
      ...this.files.map(({ url }) => url.href).filter(isApplication),
    ];
    return [...new Set(urls.map((url) => dirname(fromFileUrl(url))))];
  }

  /** What `check` would say of a template with this text, for each class that has it. */
  async diagnose(
    { path, text }: Edited,
    token: CancellationToken,
  ): Promise<Diagnostic[] | null> {
    const files = this.files.filter((file) => file.path === path);
    if (files.length === 0) return null;
    const others = this.#models.filter((model) =>
      !files.some((file) => file.model === model)
    );
    // Some rules read the other templates, which may have been saved since.
    await Promise.allSettled(others.map((model) => model.load()));
    if (token.isCancellationRequested) return null;
    const problems: Problem[] = [];
    const templates: OpenTemplate[] = [];
    this.#logged.length = 0;
    for (const [index, { model, url, parse }] of files.entries()) {
      try {
        const at = new URL(`$$template${index}.js`, url);
        templates.push(openTemplate(model, parse(text), at, this.workspace));
      } catch (error) {
        problems.push(problemOf(error));
      }
    }
    const warnings = loggedWarnings(this.#logged, text);
    problems.push(...await templateProblems(templates, this.workspace, others));
    return [...asDiagnostics(problems), ...warnings];
  }
}
