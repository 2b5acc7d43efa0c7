import {
  classOf,
  defOf,
  isSchema,
  layersOf,
} from "../../../config/internal.ts";
import type { ValueType } from "../../../config/mod.ts";
import type { Class } from "../../../ioc/mod.ts";
import type { Workspace } from "../workspace.ts";

/** What a value type is called, and the types whose text may convert to it. */
export function expectationOf(
  type: ValueType,
  { vocabulary, encoders }: Workspace,
): [wanted: string, allowed: string] | undefined {
  const base = isSchema(type) ? layersOf(type).at(-1)! : undefined;
  const isText = base && ["string", "enum"].includes(defOf(base).type);
  const target = (isText ? String : base ? classOf(base) : type) as Class;
  const instances = (types: Iterable<Class>): string =>
    Array.from(types, (each) => ` | ${vocabulary.instanceOf(each)}`).join("");
  if (encoders.has(target)) {
    return [
      `a "${target.name}" or its id`,
      `string | number | bigint${instances([target])}`,
    ];
  }
  // An entity stands for its id, of whatever type that is.
  const entities = instances(encoders.keys());
  switch (target as unknown) {
    case Number:
    case BigInt:
      return ["a number", `number | bigint | \`\${number}\`${entities}`];
    case Boolean:
      return ["a boolean", `boolean | "true" | "false"${entities}`];
    case String:
      return [
        "text or a number",
        `string | number | bigint | boolean | ${vocabulary.reference}.WithOwnText<T>${entities}`,
      ];
    case Date:
      return [
        "a date",
        `string | Date | ${vocabulary.reference}.WithOwnText<T>`,
      ];
  }
}
