import { isSchema } from "../../config/internal.ts";
import type { FormSource } from "../../formbean/internal.ts";
import type { Class } from "../../ioc/mod.ts";
import type { Heap } from "../check/heap.ts";
import { isApplication } from "../project.ts";

/** `new FormBean(variable)`, with any `name` that is written out among its options. */
const CONSTRUCTION =
  /\bnew [\w.]*FormBean\(\s*([\w$]+)\s*(?:\)|,[^;]*?(?:\bname:\s*["']([^"']+)["']|\)\s*;))/g;

/** A form, and the class whose code makes it. */
export interface SchemaForm extends FormSource {
  readonly maker: Class;
}

/** Whether a class has code that makes a form. */
export function makesForms(type: Class): boolean {
  return Function.prototype.toString.call(type).includes("FormBean(");
}

/** The names that these forms' message files have. */
export function formNames(forms: readonly FormSource[]): string[] {
  return forms.flatMap(({ name }) => name ?? []);
}

/** The forms that the application's classes make of a schema, which nothing lists. */
export async function schemaFormsIn(
  homes: ReadonlyMap<Class, string>,
  heap: Heap,
): Promise<SchemaForm[]> {
  const forms: SchemaForm[] = [];
  for (const [maker, url] of homes) {
    if (!isApplication(url) || !makesForms(maker)) continue;
    const code = await heap.load(maker);
    for (
      const [, variable, name] of code?.source.matchAll(CONSTRUCTION) ?? []
    ) {
      const type = code!.variables.get(variable);
      if (isSchema(type)) forms.push({ type, name, maker });
    }
  }
  return forms;
}
