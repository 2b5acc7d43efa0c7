import {
  type FormSource,
  isBean,
  type StrayKey,
  strayMessageKeys,
} from "../../../formbean/internal.ts";
import { Messages } from "../../../formbean/mod.ts";
import {
  FORM_FILES,
  isFormText,
  namesOf,
  SITE_FILES,
} from "../../../i18n/internal.ts";
import type { Class } from "../../../ioc/mod.ts";
import { isComponentType } from "../../../xtra/internal.ts";
import { formNames, type SchemaForm } from "../../messages/schema_forms.ts";
import { withGaps } from "../code_text.ts";
import type { Problem } from "../problem.ts";
import type { Workspace } from "../workspace.ts";
import { brokenForm } from "./broken_forms.ts";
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
  const { scope, classes } = workspace;
  if (scope.registry.catalog.find(Messages).length === 0) return [];
  const schemaNames = formNames(schemas);
  const broken: Problem[] = [];
  // Any key in a file that a broken form reads may be that form's.
  const unsure = new Set<string>();
  function builds(form: FormSource, maker: Class, names: string[]): boolean {
    try {
      scope.run(() => strayMessageKeys([], [form]));
      return true;
    } catch (error) {
      broken.push(brokenForm(error, maker, schemaNames, workspace));
      for (const name of [FORM_FILES, ...names]) unsure.add(name.toLowerCase());
      return false;
    }
  }
  const beans = classes.filter(isBean)
    .filter((type) => builds({ type }, type, namesOf(type)));
  const known = schemas
    .filter((form) => builds(form, form.maker, formNames([form])))
    .filter((form) => isNameKnown(form, schemas, code));
  try {
    const keys = scope.run(() => strayMessageKeys(beans, known))
      .filter((stray) =>
        !unsure.has(ownerOf(stray)) &&
        !mayServeSchema(stray, workspace, code) &&
        !mayServeComponent(stray, workspace, code) &&
        !mayServeLateOption(stray, code)
      );
    const isTold = ({ at }: Problem): boolean =>
      keys.some((key) => key.location === at?.location && key.line === at.line);
    return [
      ...broken,
      ...keys.map((stray) => ({ message: stray.message, at: placeOf(stray) })),
      ...misspeltErrors(workspace, schemaNames, code).filter((each) =>
        !isTold(each)
      ),
    ];
  } catch (error) {
    // A file that cannot be read has been told of with the form that it breaks.
    if (broken.length > 0) return broken;
    throw error;
  }
}

/** What a key's file is named after, in lower case. */
function ownerOf({ location }: StrayKey): string {
  return /([^\\/_.]*)[^\\/]*$/.exec(location)![1].toLowerCase();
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
  stray: StrayKey,
  { classes }: Workspace,
  code: string,
): boolean {
  const owner = ownerOf(stray);
  const isShared = owner === SITE_FILES ||
    classes.some((type) =>
      isComponentType(type) &&
      namesOf(type).some((name) => name.toLowerCase() === owner)
    );
  return isShared && (!isFormText(stray.key) || mayAskFor(stray.key, code));
}

/** Whether some code has a key as a string, or gives `t` a template literal that may come out as it. */
function mayAskFor(key: string, code: string): boolean {
  const computed = code.matchAll(/(?<![\w$#])t\(\s*`([^`]*)`/g)
    .map(([, text]) => withGaps(text.split(/\$\{[^}]*\}/), "i"));
  return new RegExp(`["']${RegExp.escape(key)}["']`, "i").test(code) ||
    computed.some((pattern) => pattern.test(key));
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
