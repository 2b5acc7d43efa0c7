import type { Html } from "../../efan/mod.ts";
import { printContent, trustedHtml } from "../../efan/internal.ts";
import { fillPlaceholders } from "../../i18n/internal.ts";
import type { Message } from "../attributes.ts";
import type { FormError } from "../error_skin.ts";
import type { FormField } from "../form_field.ts";
import type { LiveField } from "../live/live_field.ts";
import { attribute } from "../plan/control_markup.ts";
import type { FormTheme } from "../themes/form_themes.ts";
import { classes, joined } from "./row.ts";

/** A bean's own errors first, then those of its fields, in order. */
export function errorsIn(
  field: LiveField,
  errors: FormError[] = [],
): FormError[] {
  const { error, errorMsgs } = field.entry;
  const add = (message: Message): void =>
    void errors.push(field.parent ? { message, field } : { message });
  if (error !== undefined) add(error);
  errorMsgs?.forEach(add);
  for (const part of field.parts) errorsIn(part, errors);
  return errors;
}

/** `nested` is the message that joins the label of a row or bean to an error in it. */
export function renderErrorList(
  errors: readonly FormError[],
  banner: Message,
  nested: Message,
  theme: FormTheme,
): Html {
  const linkStyle = classes([theme.errorLink]);
  return trustedHtml(joined([
    `<div${classes([theme.errors])} role="alert">`,
    `<div${classes([theme.banner])}>`,
    printContent(banner),
    `</div><ul${classes([theme.errorList])}>`,
    ...errors.map(({ message, field }) => {
      const group = field && isRow(field) ? field : field?.parent;
      const text = printContent(placed(message, group, nested));
      if (!field || field.type === "hidden" || (field as LiveField).isLeftOut) {
        return joined(["<li>", text, "</li>"]);
      }
      const link = linkStyle + attribute("href", `#${field.id}`);
      return joined([`<li><a${link}>`, text, "</a></li>"]);
    }),
    "</ul></div>\n",
  ]));
}

/** Says which row or nested bean an error is in, for their fields share labels. */
function placed(
  message: Message,
  group: FormField | undefined,
  nested: Message,
): Message {
  if (!group?.parent) return message;
  const { label } = group;
  const whole = fillPlaceholders(
    nested,
    (name) => name === "label" ? label : name === "value" ? message : undefined,
    typeof label !== "string" || typeof message !== "string",
  );
  // A row's label names its list already.
  const outer = isRow(group) ? group.parent.parent : group.parent;
  return placed(whole, outer, nested);
}

function isRow({ name, type }: FormField): boolean {
  return type === "fieldset" && name.endsWith("]");
}
