import { controlType } from "../control_types.ts";
import { asciiDigits } from "./clean_text.ts";
import { fromControlText } from "./date_text.ts";
import { NUMBER } from "./scales.ts";

const MOST_LOCALES = 256;
const decimalMarks = new Map<string, "." | ",">();

/** What parts a number from its fraction in a locale. */
export function decimalMarkOf(locale: string): "." | "," {
  // A user may be the one who names the locale.
  if (decimalMarks.size > MOST_LOCALES) decimalMarks.clear();
  return decimalMarks.getOrInsertComputed(
    locale,
    () => (0.5).toLocaleString(known(locale)).includes(",") ? "," : ".",
  );
}

/** A number in HTML's spelling, with the decimal mark of a locale. */
export function localNumber(text: string, locale: string): string {
  return Number.isNaN(NUMBER.parse(text))
    ? text
    : text.replace(".", decimalMarkOf(locale));
}

/**
 * A number as someone typed it, in HTML's spelling. It is `undefined` if the text
 * may mean two numbers. Text that means none is left for the encoder to refuse.
 */
export function readNumber(typed: string, locale: string): string | undefined {
  const text = asciiDigits(typed);
  const mark = decimalMarkOf(locale);
  const [whole = "", ...fractions] = text.split(mark);
  const grouped = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(\1\d{3})*$/.exec(whole);
  const isAlone = fractions.length === 0;
  if (grouped) {
    // 1,234 is a little over one to half of the world.
    if (isAlone && !grouped[2] && /[.,]/.test(grouped[1]!)) return undefined;
    return [whole.replaceAll(grouped[1]!, ""), ...fractions].join(".");
  }
  if (isAlone && /^[+-]?\d*,\d+$/.test(whole)) return undefined;
  return [whole, ...fractions].join(".");
}

const DATE_STYLES: Readonly<Record<string, Intl.DateTimeFormatOptions>> = {
  date: { dateStyle: "medium" },
  month: { year: "numeric", month: "long" },
  "datetime-local": { dateStyle: "medium", timeStyle: "short" },
};

const MOST_LIMITS = 1000;
/** Making a formatter takes as long as rendering a whole form. */
const limits = new Map<string, string>();

/** A limit, for an error. `kind` is a control's type, `size` or `alternatives`. */
export function localLimit(
  kind: string,
  limit: string,
  locale: string,
): string {
  if (limits.size > MOST_LIMITS) limits.clear();
  return limits.getOrInsertComputed(`${locale} ${kind} ${limit}`, () => {
    if (kind === "size") return size(limit, locale);
    if (kind !== "alternatives") return bound(kind, limit, locale);
    return new Intl.ListFormat(known(locale), { type: "disjunction" })
      .format(limit.split(", "));
  });
}

function bound(type: string, limit: string, locale: string): string {
  const style = DATE_STYLES[type];
  if (!style || Number.isNaN(controlType(type).scale!.parse(limit))) {
    return Number.isNaN(NUMBER.parse(limit)) ? limit : amount(limit, locale);
  }
  const hasSeconds = /:\d\d:/.test(limit);
  return fromControlText(type, limit).toLocaleString(known(locale), {
    ...style,
    ...(hasSeconds && { timeStyle: "medium" }),
    timeZone: "UTC",
  });
}

/** `Intl` has no names for the binary units, such as `KiB`. */
const SIZE_UNITS: Readonly<Record<string, string>> = {
  bytes: "byte",
  kB: "kilobyte",
  MB: "megabyte",
  GB: "gigabyte",
  TB: "terabyte",
};

/** One such as `500 bytes` or `2 MB`. */
function size(limit: string, locale: string): string {
  const [count, symbol] = limit.split(" ") as [`${number}`, string];
  const unit = SIZE_UNITS[symbol];
  if (!unit) return `${amount(count, locale)} ${symbol}`;
  const unitDisplay = unit === "byte" ? "long" : "short";
  return Number(count)
    .toLocaleString(known(locale), { style: "unit", unit, unitDisplay });
}

function amount(limit: string, locale: string): string {
  const mayBeYear = /^(?:18|19|20|21)\d\d$/.test(limit);
  // Given as text, a number keeps all its digits.
  return new Intl.NumberFormat(known(locale), {
    maximumFractionDigits: 100,
    useGrouping: mayBeYear ? false : "auto",
  }).format(limit as `${number}`);
}

/** `Intl` throws on a malformed tag, and takes the server's locale for an unknown one. */
function known(locale: string): string {
  try {
    return Intl.NumberFormat.supportedLocalesOf(locale)[0] ?? "en";
  } catch {
    return "en";
  }
}
