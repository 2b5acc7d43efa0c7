import type { MessageFile } from "../../i18n/internal.ts";
import { type Class, inject, Scope } from "../../ioc/mod.ts";
import { ATTRIBUTE_KEYS, TEXTS } from "../attributes.ts";
import { isBean } from "../bean_model.ts";
import { type BeanPlan, type FieldPlan, plansIn } from "../plan/field_plan.ts";
import { type FormSource, Planner } from "../plan/planner.ts";
import { withoutName } from "./bean_messages.ts";
import { DEFAULT_MESSAGES } from "./defaults.ts";
import { meantBy, optionNamesOf } from "./known_keys.ts";

/** A key in a message file whose message no form will ever show. */
export interface StrayKey {
  readonly location: string;
  readonly line: number;
  readonly key: string;
  /** Such as `The key "nmae.label" matches no field of "Login". Did you mean…`. */
  readonly message: string;
  /** Whether it is stray whatever other beans there are. */
  readonly isCertain?: boolean;
}

/**
 * The stray keys in the message files of these classes and schemas' forms, and
 * in the `FormBean` files. Classes that are not beans are skipped, and a broken
 * form throws. Call it in a scope of the application's registry.
 */
export function strayMessageKeys(
  types: Iterable<Class>,
  schemas: readonly FormSource[] = [],
): StrayKey[] {
  const planner = inject(Planner);
  const scope = inject(Scope);
  const { catalog } = planner.sources;
  const { defaultLocale } = catalog.site;
  const ofClasses = [...types].filter(isBean).map((type) => ({ type }));
  const beans = [...ofClasses, ...schemas]
    .map(({ type, name }: FormSource) => planner.plansOf(type, name))
    .flatMap((plans) => [...plansIn(plans.planIn(defaultLocale))])
    .flatMap(({ bean }) => bean ?? []);
  const readers = new Map<MessageFile, BeanPlan[]>(
    catalog.sharedFiles().map((file) => [file, []]),
  );
  for (const bean of beans) {
    const { model } = bean;
    const files = [
      ...catalog.sharedFiles(model),
      ...catalog.ownFiles(model),
    ];
    for (const file of files) readers.getOrInsert(file, []).push(bean);
  }
  return [...readers].flatMap(([{ location, locale, entries }, beans]) =>
    entries.flatMap(({ key, line }): StrayKey | [] => {
      const folded = key.toLowerCase();
      if (isGeneral(folded)) return [];
      const uses = beans.flatMap((bean) => usesOf(folded, bean));
      if (uses.length === 0) {
        return {
          location,
          line,
          key,
          // A suggestion takes a while to find, and the start shows none of these.
          get message() {
            return scope.run(() => explain(key, beans));
          },
        };
      }
      if (locale || !uses.every(({ isOverridden }) => isOverridden)) return [];
      const message = `The message "${key}" can never show, since "${
        uses[0]!.title
      }" sets it in code. Remove one of the two`;
      const isCertain = !/\bFormBean[^\\/]*$/i.test(location);
      return { location, line, key, message, isCertain };
    })
  );
}

/** A field or a form that looks a key up. */
interface Use {
  readonly title: string;
  /** Whether its declaration has an option that comes first. */
  readonly isOverridden: boolean;
}

function usesOf(key: string, bean: BeanPlan): Use[] {
  const { model, fields } = bean;
  return [key, ...model.names.map((name) => withoutName(key, name, model))]
    .flatMap((rest) => {
      if (rest === undefined) return [];
      return isReadBy(fields.values().flatMap(plansIn), rest)
        ? { title: model.names.at(-1) ?? "", isOverridden: false }
        : usesByFields(rest, bean);
    });
}

function usesByFields(key: string, bean: BeanPlan | undefined): Use[] {
  return (bean?.fields ?? []).flatMap((plan) => {
    const { name, title } = plan;
    if (!key.startsWith(`${name.toLowerCase()}.`)) return [];
    const rest = key.slice(name.length + 1);
    if (!isReadBy([plan], rest)) {
      return usesByFields(rest, (plan.item ?? plan).bean);
    }
    const { options } = bean!.model.fields.find((each) => each.name === name) ??
      {};
    const text = TEXTS.find((each) => each === rest);
    return { title, isOverridden: !!text && options?.[text] !== undefined };
  });
}

/** Whether one of these fields may look up a key that has no field's name in front. */
function isReadBy(plans: Iterable<FieldPlan>, key: string): boolean {
  const option = /^option\.(.+)\.label$/.exec(key)?.[1];
  if (option === undefined) return isGeneral(key);
  return [...plans].some((plan) =>
    optionNamesOf(plan)?.some((name) => name.toLowerCase() === option) ?? true
  );
}

/** An application's own messages are `<name>.msg`. */
function isGeneral(key: string): boolean {
  return ATTRIBUTE_KEYS.has(key) || DEFAULT_MESSAGES.has(key) ||
    /^[^.]+\.msg$/.test(key);
}

function explain(key: string, beans: readonly BeanPlan[]): string {
  const owners = new Set(beans.map(({ model }) => model.names.at(-1)));
  const owner = owners.size === 1 ? `"${[...owners][0]}"` : "any bean";
  const subject = /(?:^|\.)option\./i.test(key) ? "option" : "attribute";
  const meant = meantBy(key, beans);
  return `The key "${key}" matches no field or ${subject} of ${owner}` +
    (meant ? `. Did you mean "${meant}"?` : "");
}
