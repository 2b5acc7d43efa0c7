import {
  isBean,
  type StrayKey,
  strayMessageKeys,
} from "../../../formbean/internal.ts";
import { Messages } from "../../../formbean/mod.ts";
import { isFormText, namesOf, SITE_FILES } from "../../../i18n/internal.ts";
import { isComponentType } from "../../../xtra/internal.ts";
import { messageOf } from "../../failure.ts";
import type { Problem } from "../problem.ts";
import type { Workspace } from "../workspace.ts";
import { misspeltErrors } from "./error_keys.ts";
import { hasSchemaForm } from "./form_fields.ts";
import { placeOf } from "./translations.ts";

/**
 * The keys in message files that no form will look up, and beans that cannot be
 * forms. `code` is that of every module and template, which may look keys up too.
 */
export function strayKeys(
  workspace: Workspace,
  code: string,
): Problem[] {
  const { scope, classes, declarations } = workspace;
  if (scope.registry.catalog.find(Messages).length === 0) return [];
  const beans = classes.filter(isBean);
  const broken: Problem[] = [];
  for (const bean of beans) {
    try {
      scope.run(() => strayMessageKeys([bean]));
    } catch (error) {
      broken.push({
        message: messageOf(error),
        at: declarations.placeOf(bean),
      });
    }
  }
  if (broken.length > 0) return broken;
  const keys = scope.run(() => strayMessageKeys(beans))
    .filter((stray) =>
      !mayServeSchema(stray, workspace, code) &&
      !mayServeComponent(stray, workspace) && !mayServeLateOption(stray, code)
    );
  const isTold = ({ at }: Problem): boolean =>
    keys.some((key) => key.location === at?.location && key.line === at.line);
  return [
    ...keys.map((stray) => ({ message: stray.message, at: placeOf(stray) })),
    ...misspeltErrors(workspace, code).filter((problem) => !isTold(problem)),
  ];
}

/** Code may give a field another provider, or look an option's label up by itself. */
function mayServeLateOption({ key }: StrayKey, code: string): boolean {
  const [ending] = /\boption\..+\.label$/i.exec(key) ?? [];
  if (ending === undefined) return false;
  const asks = `${RegExp.escape(ending)}["'\`]|\\boption\\.(?:\\$\\{|["'])`;
  const assignments = code.matchAll(
    /(?:\bformFields\.([\w$]+))?!?\.optionsProvider\s*(?:\?\?)?=(?!=)/g,
  );
  const path = key.slice(0, -ending.length).toLowerCase().split(".");
  return new RegExp(asks, "i").test(code) ||
    assignments.some(([, field]) =>
      !field || ending === key || path.includes(field.toLowerCase())
    );
}

/** A page and a form of one name share their files. */
function mayServeComponent(
  { location, key }: StrayKey,
  { classes }: Workspace,
): boolean {
  const owner = /([^\\/_.]*)[^\\/]*$/.exec(location)![1].toLowerCase();
  return !isFormText(key) && (owner === SITE_FILES ||
    classes.some((type) =>
      isComponentType(type) &&
      namesOf(type).some((name) => name.toLowerCase() === owner)
    ));
}

/** A form made from `z.object()` reads the shared file too, and has no class to ask. */
function mayServeSchema(
  { location, key }: StrayKey,
  workspace: Workspace,
  code: string,
): boolean {
  if (!/(?:^|[\\/])FormBean(?:_[\w-]+)?\.\w+$/i.test(location)) return false;
  const first = RegExp.escape(key.split(".")[0]);
  return hasSchemaForm(workspace, code) &&
    (/^option\./i.test(key) || new RegExp(`\\b${first}["':]`, "i").test(code));
}
