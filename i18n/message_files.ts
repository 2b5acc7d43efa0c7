import { locationOf } from "../base/file_paths.ts";
import { mayRead, parseProps, readText } from "../config/internal.ts";
import { ConfigError } from "../config/mod.ts";
import { type Mistake, searchedFiles } from "../ioc/internal.ts";
import type { Pod, PodResource } from "../ioc/mod.ts";
import type { Message } from "./messages.ts";
import { currentLocale } from "./tags.ts";

/** The name of the files whose messages serve the whole site. */
export const SITE_FILES = "messages";
/** The name of the files whose messages serve every bean. */
export const FORM_FILES = "FormBean";

const EXTENSION = /\.(props|properties)$/i;
const LOCALE_SUFFIX = /^(?:_([a-z]{2,3}(?:[_-][a-z\d]{2,8})*))?$/;

/** The messages that one file or contribution has for one locale. */
export interface Layer {
  /** In lower case, or `""`. */
  readonly locale: string;
  readonly entries: readonly { key: string; value: Message; line?: number }[];
  /** A file's path, or its URL if it is not on this disk. */
  readonly location?: string;
}

export interface MessageFile extends Layer {
  readonly location: string;
  readonly entries: readonly { key: string; value: string; line: number }[];
}

/** Whether a key is that of a form's words, rather than of another attribute. */
export function isFormText(key: string): boolean {
  return /\.(?:label|blankLabel|hint|placeholder|msg)$/i.test(key);
}

/** A page called `Config` or `Secret` must not take those files for its messages. */
export function mayOwnMessages(name: string): boolean {
  return !/^(?:config|secret|)$/i.test(name);
}

/**
 * What pages and forms share of each other's files: labels, hints, placeholders
 * and errors. To a form, a page's `type` or `step` would be an attribute.
 */
export function textsIn(file: MessageFile): MessageFile {
  const entries = file.entries.filter(({ key }) => isFormText(key));
  return { ...file, entries };
}

/** The habits of other formats that a visitor would see. One quoted message may be a quotation. */
export function slipsIn({ location, entries }: MessageFile): Mistake[] {
  const slip = ({ key, line }: MessageFile["entries"][0], fault: string) => ({
    message: `The message "${key}" in ${location} ${fault}`,
    line: `${location}:${line}`,
  });
  const isQuoted = entries.length > 1 &&
    entries.every(({ value }) => /^".*"$/s.test(value));
  return isQuoted
    ? [slip(entries[0]!, "shows its quotes, as do all the others. Remove them")]
    : entries.filter(({ value }) => /\S(?: {2,}|\t+)[#;] /.test(value))
      .map((each) =>
        slip(each, "shows its comment. Give that a line of its own")
      );
}

/** Finds and parses the message files of pods, each once. */
export class MessageFiles {
  readonly #resources = new Map<Pod, PodResource[]>();
  readonly #parsed = new Map<PodResource, MessageFile>();

  /** The files called `name` in a pod, in every locale. Two for one locale are a `Fault`. */
  named(
    pod: Pod,
    name: string,
    Fault: new (message: string) => Error = ConfigError,
  ): MessageFile[] {
    const found = new Map<string, MessageFile>();
    for (const [resource, locale] of this.#matching(pod, name)) {
      const file = this.#parse(resource, locale);
      const rival = found.get(locale);
      if (rival) {
        throw new Fault(
          `Cannot read the messages of "${name}": both ${rival.location} and ${file.location} hold them. Merge the two`,
        );
      }
      found.set(locale, file);
    }
    return [...found.values()];
  }

  /** The locales of the files called `name`, none of which is read. */
  localesOf(pod: Pod, name: string): string[] {
    return Array.from(this.#matching(pod, name), ([, locale]) => locale);
  }

  /** What the files of a pod are called, up to any `_`. */
  namesIn(pod: Pod): string[] {
    return this.#resourcesOf(pod).map(({ name }) => name.split(/[_.]/, 1)[0]!);
  }

  *#matching(pod: Pod, name: string): Generator<[PodResource, string]> {
    const wanted = name.toLowerCase();
    for (const resource of this.#resourcesOf(pod)) {
      const stem = resource.name.toLowerCase().replace(EXTENSION, "");
      const suffix = stem.startsWith(wanted) &&
        LOCALE_SUFFIX.exec(stem.slice(wanted.length));
      if (suffix) yield [resource, suffix[1] ? currentLocale(suffix[1]) : ""];
    }
  }

  #resourcesOf(pod: Pod): PodResource[] {
    return this.#resources.getOrInsertComputed(pod, () => {
      const listable = pod.root.protocol !== "file:" || mayRead(pod.root);
      return (listable ? searchedFiles(pod) : pod.resources)
        .filter(({ name }) => EXTENSION.test(name));
    });
  }

  #parse(resource: PodResource, locale: string): MessageFile {
    return this.#parsed.getOrInsertComputed(resource, () => {
      const location = locationOf(resource.url);
      const entries = parseProps(readText(resource), location);
      return { location, locale, entries };
    });
  }
}
