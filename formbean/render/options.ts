import { andThen } from "../../base/awaitable.ts";
import type { Awaitable } from "../../ioc/mod.ts";
import type { Message } from "../attributes.ts";
import type { FormOption } from "../form_field.ts";
import { choicesOf, keyOf } from "../live/choices.ts";
import { shownText, shownValues } from "../live/stored.ts";
import { inWords } from "../messages/words.ts";
import type { FieldPlan } from "../plan/field_plan.ts";
import { cleanText } from "../validity/clean_text.ts";
import { textsOf, type View } from "./view.ts";

/** An enum's labels, by key. A provider's keys may have no end, so theirs are not kept. */
const enumLabels = new WeakMap<FieldPlan, Map<string, Message>>();

/**
 * A field's choices, with their labels, and which of them are selected. A stored
 * value that is no longer offered is among them, or saving would lose it unseen.
 */
export function optionsOf(view: View): Awaitable<FormOption[]> {
  const { field } = view;
  const { settings } = field.plan;
  const chosen = new Set(
    textsOf(view).map((text) => cleanText(settings, text)),
  );
  const labelOf = labeller(field.plan);
  return andThen(choicesOf(field, view.bean), (choices) => {
    if (!choices) return [];
    const options: FormOption[] = [];
    for (const [sent, { key, text }] of choices) {
      const selected = chosen.delete(sent);
      options.push({ value: text, label: labelOf(key), selected });
    }
    chosen.delete("");
    if (chosen.size === 0 || !view.bean) return options;
    for (const value of shownValues(field, view.value)) {
      const text = field.state.run(() => shownText(field, value));
      if (!chosen.delete(cleanText(settings, text))) continue;
      options.push({ value: text, label: keyOf(value, text), selected: true });
    }
    return options;
  });
}

function labeller(plan: FieldPlan): (key: string) => Message {
  const { messages, settings, control } = plan;
  if (!control?.shape.members || settings.optionsProvider) {
    return (key) => messages.get(`option.${key}.label`) ?? key;
  }
  const lookUp = (key: string): Message => {
    const name = inWords(key);
    return messages.get(`option.${key}.label`, `option.${name}.label`) ?? name;
  };
  const labels = enumLabels.getOrInsertComputed(plan, () => new Map());
  return (key) => labels.getOrInsertComputed(key, lookUp);
}
