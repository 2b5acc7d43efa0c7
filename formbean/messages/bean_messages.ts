import {
  type Catalog,
  FORM_FILES,
  type Layer,
  type MessageFile,
  SITE_FILES,
  textsIn,
} from "../../i18n/internal.ts";
import type { Message } from "../attributes.ts";
import type { BeanModel } from "../bean_model.ts";
import { FormBeanError } from "../errors.ts";

/** Unlike a hint, these cannot be done without, so an empty translation is none. */
const NEEDED = /\.(?:label|msg)$/i;

/** A bean's messages in one locale, by key in lower case, without its name in front. */
export interface MessageTable {
  /** In lower case, or `""`. */
  readonly locale: string;
  readonly all: ReadonlyMap<string, Message>;
  /** Those that were written for this bean in particular. */
  readonly own: ReadonlyMap<string, Message>;
}

/** The messages of a catalogue as beans see them. */
export class BeanMessages {
  readonly site: Catalog;

  constructor(site: Catalog) {
    this.site = site;
  }

  /** The `FormBean` files that serve a bean, or else every bean of the application. */
  sharedFiles(bean?: BeanModel): MessageFile[] {
    return this.#filesNamed(FORM_FILES, bean);
  }

  /** The files that are named after a bean or one of its bases. */
  ownFiles(bean: BeanModel): MessageFile[] {
    return bean.names.flatMap((name) => this.#filesNamed(name, bean));
  }

  /** The locales in which a bean has any message. */
  localesOf(bean: BeanModel): string[] {
    return [
      ...this.site.contributed,
      ...this.sharedFiles(bean),
      ...this.ownFiles(bean),
    ].map(({ locale }) => locale).filter(Boolean);
  }

  tableOf(bean: BeanModel, locale: string): MessageTable {
    const entriesIn = (layers: readonly Layer[]): [string, Message][] =>
      layers.filter((layer) => layer.locale === locale)
        .flatMap((layer) => layer.entries)
        .filter(({ key, value }) =>
          !locale || value !== "" || !NEEDED.test(key)
        )
        .map(({ key, value }) => [key.toLowerCase(), value]);
    const shared = entriesIn(this.#sharedLayers(bean));
    const own = new Map(entriesIn(this.ownFiles(bean)));
    const merged = [...new Map([...shared, ...own])];
    // A key with the bean's name in front wins, whichever layer it is from.
    for (const name of bean.names) {
      for (const [key, value] of merged) {
        const rest = withoutName(key, name, bean);
        if (rest !== undefined) own.set(rest, value);
      }
    }
    return { locale, all: new Map([...merged, ...own]), own };
  }

  /** Pod by pod, so that either file of the application's rewords a library. */
  #sharedLayers({ type }: BeanModel): Layer[] {
    const { site } = this;
    return [
      ...site.contributed,
      ...site.podsOf(type).flatMap((pod) => [
        ...site.files.named(pod, SITE_FILES).map(textsIn),
        ...site.files.named(pod, FORM_FILES, FormBeanError),
      ]),
    ];
  }

  #filesNamed(name: string, bean: BeanModel | undefined): MessageFile[] {
    return this.site.podsOf(bean?.type)
      .flatMap((pod) => this.site.files.named(pod, name, FormBeanError));
  }
}

/** What follows a bean's name in a key in lower case, if the key starts with it. */
export function withoutName(
  key: string,
  name: string,
  bean: BeanModel,
): string | undefined {
  const prefix = name.toLowerCase();
  if (!key.startsWith(`${prefix}.`)) return undefined;
  const rest = key.slice(prefix.length + 1);
  const fields = bean.fields.map((field) => field.name.toLowerCase());
  // In the bean `Comment`, `comment.label` is about the field `comment` alone.
  const isAboutField = fields.includes(prefix) &&
    ![...fields, "submit", "errors"].some((f) => rest.startsWith(`${f}.`));
  return isAboutField ? undefined : rest;
}
