import type { Message } from "../attributes.ts";
import { defaultMessage } from "./defaults.ts";
import type { MessageTable } from "./bean_messages.ts";

/** A bean that a field is in, and the field's path from there. */
interface Vantage {
  /** The bean's messages in each locale, the most wanted first. */
  readonly tables: readonly MessageTable[];
  /** In lower case, with a dot after each name. */
  readonly prefix: string;
}

export interface FoundMessage {
  readonly message: Message;
  /** Whether its key names the field. */
  readonly specific: boolean;
  /** In lower case, or `""`. */
  readonly locale: string;
}

/** Looks messages up for one field, or for a form as a whole. */
export class MessageScope {
  /** Where the built-in messages are sought. */
  readonly #languages: readonly string[];
  readonly #setOnForm: ReadonlyMap<string, Message> | undefined;
  /** The form's bean first, then each nested one. */
  readonly #vantages: readonly Vantage[];

  constructor(
    languages: readonly string[],
    setOnForm?: ReadonlyMap<string, Message>,
    vantages: readonly Vantage[] = [],
  ) {
    this.#languages = languages;
    this.#setOnForm = setOnForm;
    this.#vantages = vantages;
  }

  /** This scope for one form, whose own messages come first. */
  onForm(setOnForm: ReadonlyMap<string, Message> | undefined): MessageScope {
    return new MessageScope(this.#languages, setOnForm, this.#vantages);
  }

  /** Whether the form itself has set one of these keys, in lower case, for the field. */
  isSetOnForm(keys: ReadonlySet<string>): boolean {
    const prefix = this.#vantages[0]?.prefix;
    const set = this.#setOnForm;
    if (prefix === undefined || set === undefined) return false;
    // Each field asks, so it goes through whichever has fewer keys.
    return set.size > keys.size
      ? keys.values().some((key) => set.has(key) || set.has(prefix + key))
      : set.keys().some((key) =>
        keys.has(key) ||
        (key.startsWith(prefix) && keys.has(key.slice(prefix.length)))
      );
  }

  /** The scope of a bean that is the value of this field. */
  inBean(tables: readonly MessageTable[]): MessageScope {
    const vantages = [...this.#vantages, { tables, prefix: "" }];
    return new MessageScope(this.#languages, this.#setOnForm, vantages);
  }

  forField(name: string): MessageScope {
    const vantages = this.#vantages.map(({ tables, prefix }) => ({
      tables,
      prefix: `${prefix}${name.toLowerCase()}.`,
    }));
    return new MessageScope(this.#languages, this.#setOnForm, vantages);
  }

  /** The message with the first of these keys that is set, or else a default. */
  get(...keys: string[]): Message | undefined {
    return this.find(keys)?.message ??
      keys.map((key) => this.builtIn(key)).find(Boolean);
  }

  builtIn(key: string): string | undefined {
    return defaultMessage(key, this.#languages);
  }

  /** What a locale's messages, in lower case, say of this very field. It beats the code. */
  translated(key: string): Message | undefined {
    const { tables = [], prefix } = this.#vantages[0] ?? {};
    for (const [index, { locale }] of tables.entries()) {
      const isGiven = locale !== "" &&
        this.#vantages.some((each) =>
          each.prefix && each.tables[index]!.all.get(each.prefix + key)
        );
      if (prefix && isGiven) return this.#forThisField(key, index) || undefined;
    }
  }

  /**
   * What the application has set. The user's language counts for more than how
   * closely a key names the field.
   */
  find(keys: readonly string[]): FoundMessage | undefined {
    const folded = keys.map((key) => key.toLowerCase());
    const tables = this.#vantages[0]?.tables ?? [];
    for (let index = 0; index < tables.length; index++) {
      const { locale } = tables[index]!;
      for (const specific of [true, false]) {
        for (const key of folded) {
          const message = specific
            ? this.#forThisField(key, index)
            : this.#forAnyField(key, index);
          if (message !== undefined) return { message, specific, locale };
        }
      }
    }
  }

  #forThisField(key: string, locale: number): Message | undefined {
    let message = this.#setOnForm?.get(this.#vantages[0]!.prefix + key);
    for (const { tables, prefix } of this.#vantages) {
      if (prefix) message ??= tables[locale]!.all.get(prefix + key);
    }
    return message;
  }

  #forAnyField(key: string, locale: number): Message | undefined {
    let message = this.#setOnForm?.get(key);
    for (let depth = this.#vantages.length - 1; depth >= 0; depth--) {
      const table = this.#vantages[depth]!.tables[locale]!;
      message ??= (depth > 0 ? table.own : table.all).get(key);
    }
    return message;
  }
}
