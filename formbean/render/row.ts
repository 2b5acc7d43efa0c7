import { andThen } from "../../base/awaitable.ts";
import {
  escapeHtml,
  type Eventual,
  printContent,
} from "../../efan/internal.ts";
import type { Message } from "../attributes.ts";
import { needsChoices } from "../live/choices.ts";
import type { LiveField } from "../live/live_field.ts";
import { attribute, extraAttributes } from "../plan/control_markup.ts";
import type { FieldPlan } from "../plan/field_plan.ts";
import { PLAIN_THEME } from "../themes/built_in_themes.ts";
import type { FormTheme } from "../themes/form_themes.ts";
import type { View } from "./view.ts";

/** Joins pieces of markup, any of which may be pending. */
export function joined(pieces: readonly Eventual[]): Eventual {
  // `join` would copy the text again at each level of the form.
  let markup = "";
  for (const piece of pieces) {
    if (typeof piece !== "string") return Promise.all(pieces).then(joined);
    markup += piece;
  }
  return markup;
}

export function themeOf({ state }: LiveField): FormTheme {
  return state.plans.sources.contributed.theme;
}

/** The `class` attribute for some names, and for `css`, which is escaped already. */
export function classes(
  names: readonly (string | false | undefined)[],
  css = "",
): string {
  let all = "";
  for (const name of names) if (name) all += (all && " ") + escapeHtml(name);
  if (css) all += (all && " ") + css;
  return all && ` class="${all}"`;
}

/** Whether a field is shown as failed: it has, or has lost its file. */
export function isMarked(field: LiveField): boolean {
  return field.invalid || field.errMsg !== undefined;
}

/** Whether a field has several controls, which a fieldset holds together. */
export function isGroup(field: LiveField): boolean {
  const { control, settings: { type, multiple } } = field.plan;
  if (!control) return true;
  if (needsChoices(field)) return type !== "select";
  return control.isList && !control.isFile && !multiple;
}

/** The attributes that tie a control to its hint and error. */
export function ariaAttributes(field: LiveField, isControl = true): string {
  const isInvalid = isMarked(field);
  const { hint } = field.plan.settings;
  if (!hint && !isInvalid) return "";
  const { id, errMsg: error } = field;
  const ids = [error && `${id}-error`, hint && `${id}-hint`].filter(Boolean);
  return attribute("aria-invalid", isControl && isInvalid && "true") +
    attribute("aria-describedby", ids.join(" ") || undefined);
}

/** The `class` attributes of a row's elements. */
type RowStyle = Readonly<
  Record<"row" | "invalidRow" | "label" | "hint" | "error", string>
>;

const rowStyles = new WeakMap<FieldPlan, RowStyle>();

function styleOf(field: LiveField): RowStyle {
  return rowStyles.getOrInsertComputed(
    field.plan,
    ({ name, control, settings }) => {
      const theme = themeOf(field);
      const names = [theme.row, theme === PLAIN_THEME && name];
      const css = control ? "" : extraAttributes(settings).css;
      const group = !control && theme.group;
      const label = isChoice(field) ? theme.choiceLabel : theme.label;
      return {
        row: classes([...names, group], css),
        invalidRow: classes([...names, theme.invalidRow, group], css),
        label: classes([isGroup(field) ? theme.legend : label]),
        hint: classes([theme.hint]),
        error: classes([theme.error]),
      };
    },
  );
}

/** Whether it is a lone checkbox, which a theme puts before its label. */
function isChoice(field: LiveField): boolean {
  return Boolean(field.plan.control?.isSwitch) &&
    themeOf(field) !== PLAIN_THEME;
}

/** A control with its label, hint and error. A hidden one has none of them. */
export function rowMarkup({ field }: View, control: Eventual): Eventual {
  const { settings, isInert } = field.plan;
  if (settings.type === "hidden") return andThen(control, (c) => `${c}\n`);
  const style = styleOf(field);
  const row = isMarked(field) ? style.invalidRow : style.row;
  const id = escapeHtml(field.id);
  const text = printContent(field.label);
  const hint = note(settings.hint, style.hint, `${id}-hint`);
  const error = note(field.errMsg, style.error, `${id}-error`);
  if (!isGroup(field)) {
    const label = joined([
      `<label${style.label} for="${id}">`,
      text,
      "</label>",
    ]);
    const body = isChoice(field)
      ? [`<div${classes([themeOf(field).choice])}>`, control, label, "</div>"]
      : [label, control];
    return joined([`<div${row}>`, joined(body), hint, error, "</div>\n"]);
  }
  const own = field.plan.control
    ? ""
    : ` id="${id}"${attribute("disabled", isInert)}` +
      extraAttributes(settings).attributes;
  return joined([
    `<fieldset${row}${own}${ariaAttributes(field, false)}>`,
    `<legend${style.label}>`,
    text,
    "</legend>",
    control,
    hint,
    error,
    "</fieldset>\n",
  ]);
}

function note(text: Message | undefined, style: string, id: string): Eventual {
  return text
    ? joined([`<div${style} id="${id}">`, printContent(text), "</div>"])
    : "";
}
