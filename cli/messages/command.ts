import {
  ATTRIBUTE_KEYS,
  isBean,
  type UntranslatedText,
  untranslatedTexts,
} from "../../formbean/internal.ts";
import {
  FORM_FILES,
  isFormText,
  LiveLocale,
  namesOf,
  SITE_FILES,
} from "../../i18n/internal.ts";
import type { Class } from "../../ioc/mod.ts";
import { isComponentType } from "../../xtra/internal.ts";
import { Heap } from "../check/heap.ts";
import { inspectApp } from "../inspect_app.ts";
import { table } from "../table.ts";
import {
  chainWithin,
  entriesOf,
  type Entry,
  formsNeeded,
  tagOf,
} from "./entries.ts";
import { listMessages } from "./listing.ts";
import { formNames, makesForms, schemaFormsIn } from "./schema_forms.ts";

const LONGEST_TEXT = 60;
const UNNAMED =
  `A key in a ${FORM_FILES} file serves every form that has such a field. For a file of its own, name a schema's form: new FormBean(schema, { name: "SignUp" })`;

/** A message to be written: the name of its file, its key, and what stands in for it now. */
interface Lack {
  readonly owner: string;
  readonly key: string;
  readonly text: string;
}

/** Prints what each locale of an app still lacks. */
export async function messages(path: string): Promise<number> {
  await using registry = await inspectApp(path);
  const { rootScope } = registry;
  using heap = await Heap.open();
  // Neither a form nor a component needs to be listed.
  const homes = await heap.classes((type) =>
    isBean(type) || isComponentType(type) || makesForms(type)
  );
  const classes = [...homes.keys()].filter((type) =>
    isBean(type) || isComponentType(type)
  );
  const { locales, defaultLocale } =
    rootScope.serviceByType(LiveLocale).translator.catalog;
  const forms = [
    ...classes.filter(isBean).map((type) => ({ type, name: undefined })),
    ...await schemaFormsIn(homes, heap),
  ];
  const names = formNames(forms);
  const entries = entriesOf(listMessages(rootScope, classes, names))
    .filter((entry) => isWords(entry, classes));

  const reports: string[] = [];
  const advice = new Set<string>();
  for (const locale of locales) {
    const inFiles = entries.flatMap((entry) =>
      lacksOf(entry, entries, locale, defaultLocale)
    );
    const texts = await rootScope.run(() => untranslatedTexts(forms, locale));
    const lacks = [...inFiles];
    for (const each of texts) {
      const { owner, key, text, isAdvice } = each;
      if (isAdvice) advice.add(`  ${owner} ${key}: ${text}`);
      else if (!isAmong(inFiles, each)) lacks.push(each);
    }
    reports.push(describe(lacks, locale, locale === defaultLocale));
  }
  const hasUnnamed = forms.some(({ type, name }) => !name && !isBean(type));
  if (hasUnnamed && reports.some((each) => each.includes(`${FORM_FILES}_`))) {
    reports.push(UNNAMED);
  }
  if (advice.size > 0) reports.push(["Not counted:", ...advice].join("\n"));
  console.log("%s", reports.join("\n\n"));
  return 0;
}

/** Whether a form's text is a message that is listed already, under the key that its file has. */
function isAmong(lacks: readonly Lack[], shown: UntranslatedText): boolean {
  const ending = ({ key }: Lack) => key.split(".").at(-1)!.toLowerCase();
  return shown.isMessage === true &&
    lacks.some((each) =>
      each.text === shown.text && ending(each) === ending(shown)
    );
}

/** A form's file also sets attributes, which need no translation. */
function isWords({ owner, key }: Entry, classes: readonly Class[]): boolean {
  const isComponents = classes.some((type) =>
    isComponentType(type) && namesOf(type).includes(owner)
  );
  const isBeans = classes.some((type) => isBean(type) && type.name === owner);
  const isAttribute = isBeans &&
    ATTRIBUTE_KEYS.has(key.split(".").at(-1)!.toLowerCase());
  return owner === SITE_FILES || isFormText(key) ||
    (isComponents && !isAttribute);
}

function lacksOf(
  entry: Entry,
  entries: readonly Entry[],
  locale: string,
  defaultLocale: string,
): Lack[] {
  const { owner, key } = entry;
  const chain = chainWithin(locale, defaultLocale);
  const sources = entry.in(chainWithin(defaultLocale, defaultLocale));
  const source = sources.at(-1);
  const lackOf = (form: string): Lack => {
    const inForm = (name: string) =>
      sources.findLast((each) => entry.formOf(each) === name);
    const { text } = inForm(form) ?? inForm("other") ?? source ??
      entry.messages[0];
    return { owner, key: key + (form && `.${form}`), text };
  };
  const isGiven = entries.some((other) =>
    standsFor(other, entry) && other.in(chain).length > 0
  );
  if (isGiven) return entry.formsLacking(locale, defaultLocale).map(lackOf);
  // With no message in the default language, these have their text in code.
  if (!source && (isFormText(key) || /^status\./i.test(key))) return [];
  if (!source && locale !== defaultLocale) return [];
  return (entry.isPlural ? formsNeeded(locale) : [""]).map(lackOf);
}

/** Whether a lookup that finds `entry` in one locale may find `other` in another. */
function standsFor(other: Entry, entry: Entry): boolean {
  const [wanted, given] = [entry, other].map(({ owner, key }) =>
    ([SITE_FILES, FORM_FILES].includes(owner) ? key : `${owner}.${key}`)
      .toLowerCase()
  );
  // A form's message may be translated for every field of that name.
  return given === wanted || (isFormText(wanted) && isFormText(given) &&
    wanted.endsWith(`.${given}`));
}

function describe(lacks: Lack[], locale: string, isDefault: boolean): string {
  const tag = tagOf(locale);
  const suffix = isDefault ? "" : `_${tag.replaceAll("-", "_")}`;
  const rows = new Map(lacks.map(({ owner, key, text }) => {
    const line = text.replace(/\s+/g, " ");
    const cut = line.length > LONGEST_TEXT
      ? `${line.slice(0, LONGEST_TEXT).toWellFormed()}…`
      : line;
    const id = `${owner} ${key}`.toLowerCase();
    return [id, ["", `${owner}${suffix}.props`, key, cut]];
  }));
  if (rows.size === 0) return `${tag} lacks nothing`;
  const count = `${rows.size} message${rows.size === 1 ? "" : "s"}`;
  return `${tag} lacks ${count}\n${table([...rows.values()])}`;
}
