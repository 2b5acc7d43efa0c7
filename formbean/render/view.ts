import { encoderOf } from "../live/choices.ts";
import type { LiveField } from "../live/live_field.ts";
import { defaultOf } from "../schema/shape.ts";

/** What a field is rendered from. */
export interface View {
  readonly field: LiveField;
  /** The bean that the caller gave, or else the form's. */
  readonly bean: unknown;
  /** The field's value in that bean, or its default. */
  readonly value: unknown;
  /** Whether submitted and preset text beats `value`. */
  readonly showsTyped: boolean;
  /** Whether it is in a row or bean that may be left blank, so nothing is required. */
  readonly isOptional: boolean;
  /** Whether it is in a list or bean that is disabled or view-only. */
  readonly isLocked: boolean;
}

export function rootView(field: LiveField, given: unknown): View {
  const bean = given ?? field.state.bean;
  const showsTyped = !given || field.hasErrors();
  const view = { field, bean, showsTyped, isOptional: false, isLocked: false };
  return {
    ...view,
    value: bean ?? (field.initialBean ??= newBean(field)),
  };
}

/** The view of a field, row or entry directly below another. */
export function viewOfPart(
  outer: View,
  field: LiveField,
  value: unknown,
): View {
  const { shape, bean, settings } = field.plan;
  const isOptional = outer.isOptional || (!!bean && !settings.required);
  if (value === undefined && !isOptional) {
    // A default is for a new bean, and not for one that has been cleared.
    value = (outer.bean ? undefined : defaultOf(shape)) ?? newBean(field);
  }
  return {
    field,
    bean: outer.bean,
    value,
    showsTyped: outer.showsTyped,
    isOptional,
    isLocked: outer.isLocked || outer.field.plan.isInert,
  };
}

/** The value that a bean, list or map holds under a key. */
export function valueAt(holder: unknown, key: string): unknown {
  if (holder instanceof Set) return [...holder][Number(key)];
  if (holder instanceof Map) return holder.get(key) ?? holder.get(Number(key));
  const value = (holder as Record<string, unknown> | undefined)?.[key];
  return value === Reflect.get(Object.prototype, key) ? undefined : value;
}

/** Whether a field shows the submission, even if that left it out. */
export function showsSubmission(view: View): boolean {
  const { state, plan } = view.field;
  return view.showsTyped && state.submitted && !plan.isInert && !view.isLocked;
}

/** The texts that a control shows. A password is never sent back. */
export function textsOf(view: View): readonly string[] {
  const { field, value } = view;
  const { control, settings } = field.plan;
  if (!control || control.isFile || settings.type === "password") return [];
  const { typed } = field.entry;
  if (typed && view.showsTyped) return typed;
  if (showsSubmission(view) || value === undefined || value === null) return [];
  const encoder = encoderOf(field);
  const values = control.isList && Symbol.iterator in Object(value) &&
      typeof value !== "string"
    ? [...value as Iterable<unknown>]
    : [value];
  return values.map((each) => encoder.toClient(each));
}

/** A bean with the initial values of its fields. */
function newBean({ plan, state }: LiveField): unknown {
  const type = plan.bean?.model.type;
  return type && state.build(type as new () => object);
}
