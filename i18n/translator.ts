import { isThenable } from "../base/awaitable.ts";
import { didYouMean } from "../base/suggestions.ts";
import { Html } from "../efan/mod.ts";
import type { Class } from "../ioc/mod.ts";
import type { Catalog } from "./catalog.ts";
import { Formats } from "./formats.ts";
import type { Message } from "./messages.ts";
import { Phrasebook } from "./phrasebook.ts";
import { fillPlaceholders } from "./placeholders.ts";

export type Values = Readonly<Record<string, unknown>>;

/** Logs a warning, unless one has been logged under that id. */
export type WarnOnce = (id: string, message: () => string) => void;

const LONGEST_KEY_LOGGED = 200;
const NO_VALUES: Values = {};

/** Turns keys into text, in the locales of one catalogue. */
export class Translator {
  readonly catalog: Catalog;
  readonly #warn: WarnOnce;
  readonly #books = new Map<Class | undefined, Map<string, Phrasebook>>();
  readonly #formats = new Map<string, Formats>();

  constructor(catalog: Catalog, warn: WarnOnce) {
    this.catalog = catalog;
    this.#warn = warn;
  }

  /** `locale` is one of the catalogue's, and `type` the component that asks. */
  translate(
    locale: string,
    type: Class | undefined,
    key: string,
    values: Values = NO_VALUES,
  ): Message {
    if (typeof key !== "string") {
      throw new TypeError(
        `Cannot translate ${Deno.inspect(key)}: expected a key, as a string`,
      );
    }
    const { count } = values;
    const formIn = count === undefined || count === null
      ? undefined
      : (each: string) => this.formatsOf(each).pluralForm(Number(count));
    const phrase = this.book(locale, type).find(key, formIn);
    if (!phrase) {
      this.#report(key, type, () => {
        const hint = didYouMean(key, this.book(locale, type).stems());
        return `is missing, so its key is shown${hint}`;
      });
      return key;
    }
    if (phrase.locale !== locale) {
      this.#report(
        key,
        type,
        () => `is missing in "${locale}", so it is shown in "${phrase.locale}"`,
        locale,
      );
    }
    if (phrase.isPlural && !formIn) {
      this.#report(key, type, () => 'has plural forms, but got no "count"');
    }
    const formats = this.formatsOf(locale);
    return fillPlaceholders(phrase.message, (name) => {
      const value = Object.hasOwn(values, name) ? values[name] : undefined;
      if (value instanceof Html) return value;
      if (value === undefined) {
        this.#report(key, type, () => `got no value for "${name}"`, name);
        return;
      }
      const text = formats.format(value);
      if (typeof value === "object" && /^\[object \w+\]$/.test(text)) {
        const wayOut = isThenable(value)
          ? "Await it"
          : "Give one of its members";
        this.#report(
          key,
          type,
          () => `shows "${name}" as ${text}. ${wayOut}`,
          name,
        );
      }
      return text;
    }, values !== NO_VALUES && Object.values(values).some(isHtml));
  }

  formatsOf(locale: string): Formats {
    return this.#formats.getOrInsertComputed(locale, newFormats);
  }

  book(locale: string, type?: Class): Phrasebook {
    return this.#books.getOrInsertComputed(type, () => new Map())
      .getOrInsertComputed(
        locale,
        () => new Phrasebook(this.catalog, locale, type),
      );
  }

  #report(
    key: string,
    type: Class | undefined,
    fault: () => string,
    detail = "",
  ): void {
    const name = JSON.stringify(key.slice(0, LONGEST_KEY_LOGGED));
    const subject = `The message ${name}${type ? ` of "${type.name}"` : ""}`;
    this.#warn(`${subject} ${detail}`, () => `${subject} ${fault()}`);
  }
}

function newFormats(locale: string): Formats {
  return new Formats(locale);
}

function isHtml(value: unknown): boolean {
  return value instanceof Html;
}
