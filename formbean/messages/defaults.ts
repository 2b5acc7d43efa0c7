import { outsideAnyContext } from "../../base/async_context.ts";

/** The built-in messages, by key in lower case. */
export const DEFAULT_MESSAGES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "errors.msg": "There were problems with the form data:",
    "errors.nested.msg": "${label}: ${value}",
    "submit.label": "Submit",
    "option.true.label": "Yes",
    "option.false.label": "No",
    "noChoice.label": "None",
    "required.msg": "${label} is required",
    "minLength.msg": "${label} should be at least ${constraint} characters",
    "maxLength.msg": "${label} should be at most ${constraint} characters",
    "pattern.msg": "${label} does not match the pattern ${constraint}",
    "notNum.msg": "${label} should be a whole number",
    "number.msg": "${label} should be a number",
    "ambiguous.msg":
      "${label} is ambiguous: write it like ${constraint}, with no thousands separator",
    "min.msg": "${label} should be at least ${constraint}",
    "max.msg": "${label} should be at most ${constraint}",
    "above.msg": "${label} should be more than ${constraint}",
    "below.msg": "${label} should be less than ${constraint}",
    "step.msg": "${label} should go up in steps of ${constraint}",
    "email.msg": "${label} should be an email address",
    "url.msg": "${label} should be a URL, such as https://example.com",
    "date.msg": "${label} should be a date, such as 2030-01-31",
    "time.msg": "${label} should be a time, such as 09:30",
    "datetime-local.msg":
      "${label} should be a date and time, such as 2030-01-31T09:30",
    "month.msg": "${label} should be a month, such as 2030-01",
    "week.msg": "${label} should be a week, such as 2030-W05",
    "color.msg": "${label} should be a colour, such as #336699",
    "option.msg": "${label} should be one of the options offered",
    "minItems.msg": "${label} should have at least ${constraint}",
    "maxItems.msg": "${label} should have at most ${constraint}",
    "file.msg": "${label} should be a file",
    "enctype.msg": "${label} was not uploaded, because of a fault in this page",
    "lostFile.msg": "${label} was not saved: choose the file again",
    "accept.msg": "${label} should be a file of type ${constraint}",
    "minSize.msg": "${label} should be at least ${constraint}",
    "maxSize.msg": "${label} should be at most ${constraint}",
    "repeated.msg": "${label} was sent more than once",
    "unreadable.msg": "The values that were sent could not be read",
    "form.msg": "The values do not fit together",
    "invalid.msg": "${label} is not valid",
  }).map(([key, message]) => [key.toLowerCase(), message]),
);

let translations: ReadonlyMap<string, ReadonlyMap<string, string>> = new Map();

/** Loads the built-in messages of other languages, which an English site never needs. */
export async function loadTranslations(): Promise<void> {
  const [romance, others] = await Promise.all([
    outsideAnyContext(() => import("./romance_languages.ts")),
    outsideAnyContext(() => import("./other_languages.ts")),
  ]);
  translations = new Map(
    Object.entries({ ...romance, ...others }).map(([language, messages]) => [
      language,
      new Map(
        Object.entries(messages).map((
          [key, text],
        ) => [key.toLowerCase(), text]),
      ),
    ]),
  );
}

/** The first of some locales that has built-in messages. */
export function builtInLanguage(
  locales: readonly string[],
): string | undefined {
  return locales.find((each) => each === "en" || translations.has(each));
}

/** A built-in message in the first of these locales that has them, or else in English. */
export function defaultMessage(
  key: string,
  locales: readonly string[],
): string | undefined {
  const messages = translations.get(builtInLanguage(locales) ?? "en");
  return (messages ?? DEFAULT_MESSAGES).get(key.toLowerCase());
}
