// Locales are kept and compared in lower case, and `""` stands for none.

const LONGEST_LIST = 1024;
const MOST_CONSIDERED = 32;
const TAG = /^[a-z]{2,3}(?:-[a-z\d]{1,8}){0,7}$/;

/** A language tag as it is compared: `de_AT` gives `de-at`. */
export function foldLocale(tag: string): string {
  return tag.trim().toLowerCase().replaceAll("_", "-");
}

/** A folded tag as `Intl` sees it, if it is well formed. */
export function parseLocale(tag: string): Intl.Locale | undefined {
  try {
    return TAG.test(tag) ? new Intl.Locale(tag) : undefined;
  } catch {
    return undefined;
  }
}

/** A tag folded, with today's code in place of an old one: `iw` gives `he`. */
export function currentLocale(tag: string): string {
  const folded = foldLocale(tag);
  // The first use of Intl takes milliseconds, which an English site need not pay.
  if (folded === "en") return folded;
  return parseLocale(folded)?.baseName.toLowerCase() ?? folded;
}

/** Whether a tag is that of a language that CLDR knows well. */
export function isLanguage(tag: string): boolean {
  const language = parseLocale(tag)?.language;
  const options = { type: "language", fallback: "none" } as const;
  // Deno's copy of CLDR lacks the names of small languages.
  return !!language &&
    (Intl.PluralRules.supportedLocalesOf(language).length > 0 ||
      !!new Intl.DisplayNames("en", options).of(language));
}

/** A locale, then those whose messages serve it: `de-at` has `de`, but `zh-tw` has `zh-hant` and not `zh`. */
export function localeChain(tag: string): string[] {
  const full = tag === "en" ? undefined : parseLocale(tag)?.maximize();
  if (!full) return [tag];
  const { language, script } = full;
  const { region } = parseLocale(tag)!;
  const parents = [
    [language, script, region],
    [language, region],
    [language, script],
    [language],
  ].map((parts) => parts.filter(Boolean).join("-").toLowerCase())
    .filter((each) => parseLocale(each)!.maximize().script === script);
  return [...new Set([tag, ...parents])];
}

/** The available locale that best fits an `Accept-Language` header, or one tag. */
export function chooseLocale(
  wanted: string,
  available: readonly string[],
): string | undefined {
  const ranges = wanted.slice(0, LONGEST_LIST).split(",", MOST_CONSIDERED)
    .map((range) => {
      const [tag, weight] = foldLocale(range).split(";", 2);
      const quality = weight ? Number(weight.split("=")[1]) : 1;
      return { tag: tag!.trim(), quality };
    })
    .filter(({ quality }) => quality > 0).sort((a, b) => b.quality - a.quality);

  for (const { tag } of ranges) {
    if (tag === "*") return undefined;
    const found = available.includes(tag) ? tag : nearestLocale(tag, available);
    if (found) return found;
  }
}

/** Of those in the same language and script: the same region, no region, the usual one, any. */
function nearestLocale(
  tag: string,
  available: readonly string[],
): string | undefined {
  const asked = parseLocale(tag);
  if (!asked) return undefined;
  const { language, script, region } = asked.maximize();
  const readable = available.filter((each) => each.startsWith(language))
    .flatMap((each) => {
      const given = parseLocale(each);
      const full = given?.maximize();
      const fits = full?.language === language && full.script === script;
      return fits ? { tag: each, region: given!.region } : [];
    });
  if (readable.length < 2) return readable[0]?.tag;
  const inRegion = (wanted: string | undefined) =>
    readable.find((each) => each.region === wanted);
  const usual = new Intl.Locale(language, { script }).maximize().region;
  return (inRegion(asked.region) ?? inRegion(undefined) ?? inRegion(region) ??
    inRegion(usual) ?? readable[0]!).tag;
}
