import {
  isBean,
  type StrayKey,
  strayMessageKeys,
} from "../../../formbean/internal.ts";
import { Messages } from "../../../formbean/mod.ts";
import { isFormText, namesOf, SITE_FILES } from "../../../i18n/internal.ts";
import type { Class } from "../../../ioc/mod.ts";
import { isComponentType } from "../../../xtra/internal.ts";
import { messageOf } from "../../failure.ts";
import type { SchemaForm } from "../../messages/schema_forms.ts";
import type { Problem } from "../problem.ts";
import type { Workspace } from "../workspace.ts";
import { misspeltErrors } from "./error_keys.ts";
import { hasSchemaForm } from "./form_fields.ts";
import { placeOf } from "./translations.ts";

/**
 * The keys in message files that no form will look up, and the forms that cannot
 * be built. `code` is that of every module and template, which may look keys up too.
 */
export function strayKeys(
  workspace: Workspace,
  schemas: readonly SchemaForm[],
  code: string,
): Problem[] {
  const { scope, classes, declarations } = workspace;
  if (scope.registry.catalog.find(Messages).length === 0) return [];
  const beans = classes.filter(isBean);
  const broken: Problem[] = [];
  function tryOut(type: Class, build: () => void): void {
    try {
      scope.run(build);
    } catch (error) {
      broken.push({
        message: messageOf(error),
        at: declarations.placeOf(type),
      });
    }
  }
  for (const bean of beans) tryOut(bean, () => strayMessageKeys([bean]));
  for (const form of schemas) {
    tryOut(form.maker, () => strayMessageKeys([], [form]));
  }
  if (broken.length > 0) return broken;
  const known = schemas.filter((form) => isNameKnown(form, schemas, code));
  const keys = scope.run(() => strayMessageKeys(beans, known))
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

/** Forms of one name share its files, so every one of them must have been found. */
function isNameKnown(
  { name }: SchemaForm,
  schemas: readonly SchemaForm[],
  code: string,
): boolean {
  if (name === undefined) return false;
  const given = new RegExp(
    `(?:\\bname\\s*:|=)\\s*["'\`]${RegExp.escape(name)}["'\`]`,
    "gi",
  );
  const found = schemas.filter((form) => form.name === name);
  return (code.match(given)?.length ?? 0) <= found.length;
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
