import {
  FORM_FILES,
  type Layer,
  LiveLocale,
  namesOf,
  SITE_FILES,
} from "../../i18n/internal.ts";
import {
  type Class,
  type Pod,
  RegistryMeta,
  type Scope,
} from "../../ioc/mod.ts";

/** One line of a message file, or one contributed message. */
export interface ListedMessage {
  /** As it is written, with any plural form. */
  readonly key: string;
  readonly text: string;
  /** In lower case, or `""` for the files that name none. */
  readonly locale: string;
  /** What its file is named after: `messages`, `FormBean` or a class. Contributions count as `messages`. */
  readonly owner: string;
  /** A contribution has none of these. `location` is a path, or a URL if the file is not on this disk. */
  readonly pod?: Pod;
  readonly location?: string | undefined;
  readonly line?: number | undefined;
}

/**
 * Every shared message, and those in the files of these components, beans and
 * named schemas, in every locale. Of two for one key, the later wins. A broken file throws.
 */
export function listMessages(
  scope: Scope,
  classes: Iterable<Class>,
  schemaNames: Iterable<string> = [],
): ListedMessage[] {
  const live = scope.serviceByType(LiveLocale, { optional: true });
  if (!live) return [];
  const { catalog } = live.translator;
  const listed = new Map<Layer, ListedMessage[]>();
  const add = (layer: Layer, owner: string, pod?: Pod): void => {
    const { locale, location, entries } = layer;
    listed.getOrInsertComputed(
      layer,
      () =>
        entries.map(({ key, value, line }) => (
          { key, text: `${value}`, locale, owner, pod, location, line }
        )),
    );
  };
  const addFiles = (pods: readonly Pod[], name: string): void => {
    for (const pod of pods) {
      for (const file of catalog.files.named(pod, name)) add(file, name, pod);
    }
  };

  for (const layer of catalog.contributed) add(layer, SITE_FILES);
  const { pods } = scope.serviceByType(RegistryMeta);
  addFiles(pods, SITE_FILES);
  addFiles(pods, FORM_FILES);
  for (const type of classes) {
    for (const name of namesOf(type)) addFiles(catalog.podsOf(type), name);
  }
  for (const name of schemaNames) addFiles(catalog.podsOf(undefined), name);
  return [...listed.values()].flat();
}
