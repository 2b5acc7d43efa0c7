import { ATTRIBUTE_KEYS, type Message } from "../attributes.ts";
import type { HtmlInputOptions } from "../form_field.ts";
import type { FieldPlan } from "./field_plan.ts";

/**
 * A shared plan as one form sees it. The field is compiled again only if the
 * form changes one of its options.
 */
export function adjusted(
  plan: FieldPlan,
  options: HtmlInputOptions | undefined,
  setOnForm: ReadonlyMap<string, Message> | undefined,
): FieldPlan {
  const messages = plan.messages.onForm(setOnForm);
  if (options || messages.isSetOnForm(ATTRIBUTE_KEYS)) {
    return plan.replan(options ?? {}, messages);
  }
  const { bean, item } = plan;
  return {
    ...plan,
    messages,
    bean: bean && { ...bean, messages: bean.messages.onForm(setOnForm) },
    item: item && adjusted(item, undefined, setOnForm),
  };
}
