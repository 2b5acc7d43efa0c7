import { nearest } from "../../base/suggestions.ts";
import { inject } from "../../ioc/mod.ts";
import { ATTRIBUTE_NAMES, TEXTS } from "../attributes.ts";
import { OptionsProviders } from "../options_providers.ts";
import type { BeanPlan, FieldPlan } from "../plan/field_plan.ts";
import { fixedKeysOf } from "../schema/map_keys.ts";
import { DEFAULT_MESSAGES } from "./defaults.ts";
import { inWords } from "./words.ts";

/** A key, as the parts between its dots. */
type Parts = readonly string[];

/** The built-in controls that may show options. */
export const CHOOSERS: readonly string[] = ["select", "radio", "checkbox"];

/** The keys of the built-in messages, such as `minLength.msg`. */
export const BUILT_IN_KEYS: readonly string[] = [...DEFAULT_MESSAGES.keys()]
  .map((key) =>
    key.replace(
      /^\w+/,
      (name) => ATTRIBUTE_NAMES.find((each) => isSame(each, name)) ?? name,
    )
  );

/** What may follow a field's name, the likeliest first. */
const ENDINGS = [
  ...TEXTS,
  ...ATTRIBUTE_NAMES,
  ...BUILT_IN_KEYS.filter((key) => key.endsWith(".msg")),
];

/**
 * Each `name` for which a field looks up `option.<name>.label`, unless only a
 * running app knows them. Call it in a scope of the application's registry.
 */
export function optionNamesOf(plan: FieldPlan): string[] | undefined {
  const { control, item, shape, settings } = plan;
  if (item?.control) {
    const [keys, values] = [fixedKeysOf(shape), optionNamesOf(item)];
    return keys && values && [...keys.keys(), ...values];
  }
  if (!control) return [];
  if (settings.optionsProvider) return undefined;
  const { members, type } = control.shape;
  if (members) return members.flatMap(([name]) => [name, inWords(name)]);
  if (
    type === Boolean && !inject(OptionsProviders).contributions.has(Boolean)
  ) {
    return ["true", "false"];
  }
  // A control that must have choices may be given its provider later.
  return control.provider || CHOOSERS.includes(settings.type) ? undefined : [];
}

/** What was probably meant by a key that no bean reads: a part of it, or else all. */
export function meantBy(
  key: string,
  beans: readonly BeanPlan[],
): string | undefined {
  const written = key.replace(/\[\w*\]/g, "").split(".");
  const ofFields = beans.flatMap((bean) => [...fieldKeys(bean, written)]);
  const plain = [...ofFields, ...[...ENDINGS, ...BUILT_IN_KEYS].map(partsOf)];
  const names = new Set(beans.flatMap(({ model }) => model.names));
  const known = [
    ...plain,
    ...names.values().flatMap((name) => plain.map((each) => [name, ...each])),
  ].sort((one, other) => one.length - other.length);

  const longer = known.find((each) => isWithin(written, each));
  if (longer) return longer.join(".");
  const respelt = respelling(written, known);
  if (respelt) return respelt;
  return ofFields.filter((each) => isWithin(each, written))
    .sort((one, other) => other.length - one.length)[0]?.join(".");
}

/** The keys that name a field. What cannot be known is taken as `written` has it. */
function* fieldKeys(
  bean: BeanPlan | undefined,
  written: Parts,
): Generator<Parts> {
  const [word, last] = written.slice(-2);
  for (const plan of bean?.fields ?? []) {
    const isNamed = written.slice(0, -2).some((p) => isSame(p, plan.name));
    const options = optionNamesOf(plan) ?? (isNamed ? [word!] : []);
    const endings = [
      ...ENDINGS,
      ...options.map((name) => `option.${name}.label`),
      ...last === "msg" && written.length > 2 ? [`${word}.msg`] : [],
    ].map(partsOf);
    const below = fieldKeys((plan.item ?? plan).bean, written);
    for (const rest of [...endings, ...below]) yield [plan.name, ...rest];
  }
}

/** Mends the parts from left to right, each to one that may stand there. */
function respelling(written: Parts, known: Parts[]): string | undefined {
  const isClose = (part: string, index: number): boolean =>
    nearest(written[index]!, [part]) !== undefined;
  let fitting = known.filter((each) =>
    each.length === written.length && each.every(isClose)
  );
  for (const [index, part] of written.entries()) {
    const best = nearest(part, fitting.map((each) => each[index]!));
    fitting = fitting.filter((each) => each[index] === best);
  }
  const changed = fitting[0]?.filter((part, at) => !isSame(part, written[at]!));
  return changed?.length === 1 ? changed[0] : fitting[0]?.join(".");
}

/** Whether all the parts of one key are in another, in their order. */
function isWithin(parts: Parts, whole: Parts): boolean {
  let found = 0;
  for (const part of whole) {
    if (found < parts.length && isSame(part, parts[found]!)) found++;
  }
  return found === parts.length;
}

function partsOf(key: string): Parts {
  return key.split(".");
}

function isSame(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
