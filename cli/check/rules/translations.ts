import { existsSync } from "@std/fs/exists";
import { toFileUrl } from "@std/path/to-file-url";
import { didYouMean, nearest, quoteAll } from "../../../base/suggestions.ts";
import { readText } from "../../../config/internal.ts";
import { isBean } from "../../../formbean/internal.ts";
import { isFormText, LiveLocale } from "../../../i18n/internal.ts";
import { isComponentType } from "../../../xtra/internal.ts";
import {
  chainWithin,
  entriesOf,
  type Entry,
  placeholdersIn,
  pluralRulesOf,
  tagOf,
} from "../../messages/entries.ts";
import { type ListedMessage, listMessages } from "../../messages/listing.ts";
import { isApplication } from "../../project.ts";
import { itemsAt, literalText } from "../code_text.ts";
import { problemFrom } from "../failures.ts";
import type { Problem } from "../problem.ts";
import { TRANSLATE } from "../signatures.ts";
import type { Code, Suspicion } from "../suspicions.ts";
import type { Workspace } from "../workspace.ts";
import { foreignPlaceholder } from "./foreign_placeholders.ts";

const CALL = /(?<![\w$#])t\s*\(/g;
/** What a form gives each of its errors. */
const OF_ERRORS = ["label", "constraint", "value"];

/** The calls of `t` whose key has no message, or that leave a placeholder empty. */
export function missingMessages(code: Code, { scope }: Workspace): Suspicion[] {
  const { text } = code.document;
  return [...text.matchAll(CALL)].flatMap(({ 0: call, index }) => {
    const [first, second] = itemsAt(text, index + call.length - 1).items;
    const key = first && literalText(text.slice(first.start, first.end));
    if (key === undefined) return [];
    const given = second ? namesIn(text.slice(second.start, second.end)) : [];
    const isMethod = text.slice(0, index).trimEnd().endsWith(".");
    const type = isMethod ? undefined : code.template?.model.type;

    function complaint(): string | undefined {
      const { translator } = scope.serviceByType(LiveLocale);
      const { defaultLocale } = translator.catalog;
      const book = translator.book(defaultLocale, type);
      const phrase = book.find(key!);
      if (!phrase) {
        return `The message "${key}" is missing in "${
          tagOf(defaultLocale)
        }", the default locale${didYouMean(key!, book.stems())}`;
      }
      const needed = placeholdersIn([{ text: `${phrase.message}` }]);
      const unused = given?.filter((name) => !needed.has(name)) ?? [];
      const foreign = foreignPlaceholder(key!, `${phrase.message}`, unused);
      if (foreign) return foreign;
      if (phrase.isPlural) needed.add("count");
      const lacking = [...needed].filter((name) => !given?.includes(name));
      return given && lacking.length > 0
        ? `The message "${key}" needs a value for ${quoteAll(lacking)}`
        : undefined;
    }

    let message: string | undefined;
    try {
      message = complaint();
    } catch {
      // A file that cannot be read is reported by itself.
    }
    const method = { offset: index, signature: TRANSLATE };
    return message ? { code, offset: first.start, method, message } : [];
  });
}

/** The names in an object literal, unless only running it would tell. */
function namesIn(code: string): string[] | undefined {
  const { items, end } = itemsAt(code, 0);
  if (!code.startsWith("{") || end < code.length) return undefined;
  const names = items.map(({ start, end }) =>
    /^["']?([\p{L}\p{N}_]+)["']?\s*(?::|$)/u.exec(code.slice(start, end))?.[1]
  );
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** The application's messages whose placeholders or plural forms do not fit their language. */
export function unfitTranslations(
  { scope, classes, sources }: Workspace,
  schemaNames: readonly string[],
): Problem[] {
  try {
    const owners = classes.filter((t) => isComponentType(t) || isBean(t));
    const messages = listMessages(scope, owners, schemaNames);
    return entriesOf(messages).flatMap((entry, _, all) => {
      const { catalog } = scope.serviceByType(LiveLocale).translator;
      return [
        ...foreignInErrors(entry),
        ...misspeltKey(entry, all, catalog.defaultLocale),
        ...oddPlaceholders(entry, catalog.defaultLocale),
        ...oddForms(entry, catalog.defaultLocale),
      ];
    }).filter(([{ pod }]) => !pod || isApplication(pod.root.href))
      .map(([listed, message]) => ({
        message,
        at: placeOf(listed) ?? sources.ofString(listed.key),
      }));
  } catch (error) {
    return [problemFrom(error, sources)];
  }
}

type Fault = [ListedMessage, string];

function* foreignInErrors({ key, messages }: Entry): Generator<Fault> {
  for (const each of /\.msg$/i.test(key) ? messages : []) {
    const message = foreignPlaceholder(each.key, each.text, OF_ERRORS);
    if (message) yield [each, message];
  }
}

/** A translation of no message, whose key is nearly one that its language lacks. */
function* misspeltKey(
  entry: Entry,
  all: readonly Entry[],
  defaultLocale: string,
): Generator<Fault> {
  const isOriginal = (each: Entry): boolean =>
    each.in(chainWithin(defaultLocale, defaultLocale)).length > 0;
  if (isOriginal(entry) || isFormText(entry.key)) return;
  for (const each of entry.messages) {
    const lacking = all.filter((other) =>
      other.owner === entry.owner && isOriginal(other) &&
      other.in([each.locale]).length === 0
    );
    const meant = nearest(entry.key, lacking.map(({ key }) => key), 2);
    if (!meant || /^status\./i.test(meant)) continue;
    yield [
      each,
      `The message "${each.key}" is not in "${
        tagOf(defaultLocale)
      }", the default locale. Did you mean "${meant}"?`,
    ];
  }
}

function* oddPlaceholders(
  entry: Entry,
  defaultLocale: string,
): Generator<Fault> {
  const sources = entry.in(chainWithin(defaultLocale, defaultLocale));
  // A form's error may use any of its three, or none.
  const isError = /\.msg$/i.test(entry.key);
  if (sources.length === 0 && !isError) return;
  const wanted = placeholdersIn(sources);
  const optional = isError ? OF_ERRORS : [];
  const shown = (names: string[]) => names.map((n) => `\${${n}}`).join(", ");
  const theDefault = `"${tagOf(defaultLocale)}"`;
  for (const locale of new Set(entry.messages.map((each) => each.locale))) {
    if (locale === "" || locale === defaultLocale) continue;
    for (const each of entry.in([locale])) {
      const extra = [...placeholdersIn([each])].filter((name) =>
        !wanted.has(name) && !optional.includes(name) &&
        !(entry.isPlural && name === "count")
      );
      // "One contact" and "Two contacts" need no number.
      const form = entry.formOf(each);
      const own = placeholdersIn([each]);
      const lacking = [...wanted].filter((name) =>
        !own.has(name) && !optional.includes(name) &&
        (!form || form === "other" ||
          (name !== "count" &&
            sources.every((one) => placeholdersIn([one]).has(name))))
      );
      const faults = [
        extra.length > 0 && `has ${shown(extra)}, which ${theDefault} does not`,
        lacking.length > 0 &&
        `lacks ${shown(lacking)}, which ${theDefault} has`,
      ].filter(Boolean);
      if (faults.length === 0) continue;
      yield [each, `The message "${each.key}" ${faults.join(", and ")}`];
    }
  }
}

function* oddForms(entry: Entry, defaultLocale: string): Generator<Fault> {
  if (!entry.isPlural) return;
  for (const written of new Set(entry.messages.map((each) => each.locale))) {
    const locale = written || defaultLocale;
    const own = entry.in([written]);
    const lacking = entry.formsLacking(locale, defaultLocale);
    if (own.length > 0 && lacking.length > 0) {
      const keys = quoteAll(lacking.map((form) => `${entry.key}.${form}`));
      yield [own[0], `The plurals of "${tagOf(locale)}" also need ${keys}`];
    }
    const forms: string[] =
      pluralRulesOf(locale).resolvedOptions().pluralCategories;
    for (const each of own) {
      if (forms.includes(entry.formOf(each) ?? "other")) continue;
      yield [
        each,
        `The message "${each.key}" can never show: the plural forms of "${
          tagOf(locale)
        }" are ${quoteAll(forms)}`,
      ];
    }
  }
}

/** The place of a key in its file. */
export function placeOf(
  { location, line, key }: Pick<ListedMessage, "location" | "line" | "key">,
): Problem["at"] {
  if (location === undefined || line === undefined) return undefined;
  const source = existsSync(location)
    ? readText({ url: toFileUrl(location) })
    : "";
  const row = source.split(/\r\n?|\n/)[line - 1] ?? "";
  return { location, line, column: Math.max(row.indexOf(key), 0) + 1, source };
}
