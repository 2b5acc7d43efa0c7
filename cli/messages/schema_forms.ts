import { isSchema } from "../../config/internal.ts";
import type { FormSource } from "../../formbean/internal.ts";
import type { Heap } from "../check/heap.ts";
import { isApplication } from "../project.ts";

/** `new FormBean(variable)`, with any `name` that is written out among its options. */
const CONSTRUCTION =
  /\bnew [\w.]*FormBean\(\s*([\w$]+)\s*(?:\)|,[^;]*?(?:\bname:\s*["']([^"']+)["']|\)\s*;))/g;

/** The forms that the application's classes make of a schema, which nothing lists. */
export async function schemaForms(heap: Heap): Promise<FormSource[]> {
  const homes = await heap.classes((type) =>
    Function.prototype.toString.call(type).includes("FormBean(")
  );
  const forms: FormSource[] = [];
  for (const [maker, url] of homes) {
    const code = isApplication(url) ? await heap.load(maker) : undefined;
    for (
      const [, variable, name] of code?.source.matchAll(CONSTRUCTION) ?? []
    ) {
      const type = code!.variables.get(variable);
      if (isSchema(type)) forms.push({ type, name });
    }
  }
  return forms;
}
