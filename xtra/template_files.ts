import { existsSync } from "@std/fs/exists";
import { isAbsolute, locationOf, toFileUrl } from "../base/file_paths.ts";
import { percentDecoded } from "../base/percent_decoding.ts";
import { quoteAll } from "../base/suggestions.ts";
import { mayRead } from "../config/internal.ts";
import { searchedFiles, urlBelow } from "../ioc/internal.ts";
import { inject, Pod, RegistryMeta } from "../ioc/mod.ts";
import { templateLocations } from "./class_decorators.ts";
import { converterFor, TemplateConverters } from "./template_converters.ts";
import { TemplateDirectories } from "./template_directories.ts";
import type { TemplateSearch, TemplateSource } from "./template_finders.ts";

interface File {
  readonly name: string;
  readonly url: URL;
  readonly text?: string;
}

/** Files by their name up to its first dot, in lower case. */
type Index = ReadonlyMap<string, readonly File[]>;

/** Finds templates among files. Each folder is listed once, until `forget()`. */
export class TemplateFiles {
  readonly #converters = inject(TemplateConverters);
  readonly #directories = [
    ...inject(TemplateDirectories).contributions.values(),
  ]
    .map((folder) => folderUrl(folder, inject(RegistryMeta).appPod));
  readonly #byPod = new Map<Pod, Index>();
  #inDirectories: Index | undefined = this.#listDirectories();

  /** Makes the next search list the folders again. */
  forget(): void {
    this.#byPod.clear();
    this.#inDirectories = undefined;
  }

  /** The file that `@TemplateLocation` names. */
  atLocation({ type, pod }: TemplateSearch): TemplateSource | undefined {
    const [location] = templateLocations.own(type);
    if (location === undefined) return undefined;
    const url = resolve(location, pod, `the template of "${type.name}"`);
    const segment = url.pathname.split("/").at(-1)!;
    const name = percentDecoded(segment) ?? segment;
    const carried = pod && this.#resourcesOf(pod).get(stemOf(name))
      ?.find((file) => file.url.href === url.href);
    const source = sourceOf(carried ?? { name, url });
    if (converterFor(this.#converters, name)) return source;
    // The last extension of "notice.txt" says what it holds, not how it is written.
    const extension = source.extension ? `${source.extension}.efan` : "efan";
    return { ...source, extension };
  }

  /** The file named after a class in the template directories. */
  inDirectories(search: TemplateSearch): TemplateSource | undefined {
    this.#inDirectories ??= this.#listDirectories();
    return this.#match(
      search,
      this.#inDirectories,
      this.#directories.map(locationOf),
    );
  }

  /** The file named after a class among the resources of its pod. */
  inResources(search: TemplateSearch): TemplateSource | undefined {
    const { pod } = search;
    if (pod === undefined) return undefined;
    const below = !isListable(pod)
      ? ", which needs --allow-read"
      : pod.resDirs.length > 0
      ? ` and below its ${pod.resDirs.join(", ")}`
      : "";
    return this.#match(search, this.#resourcesOf(pod), [
      locationOf(pod.root) + below,
    ]);
  }

  #match(
    { type, lookedIn }: TemplateSearch,
    index: Index,
    places: readonly string[],
  ): TemplateSource | undefined {
    const stems = [
      ...new Set([type.name, type.name.replace(/(?<=.)Page$/, "")]),
    ];
    for (const stem of stems) {
      const found = (index.get(stem.toLowerCase()) ?? [])
        .filter(({ name }) => converterFor(this.#converters, name))
        .map(sourceOf);
      if (found.length === 1) return found[0];
      if (found.length === 0) continue;
      const names = quoteAll(found.map(({ name }) => name));
      throw new Error(
        `Cannot choose the template of "${type.name}" among ${names}. Remove all but one, or use @TemplateLocation`,
      );
    }
    const extensions = [...this.#converters.contributions.keys()];
    const names = stems.flatMap((stem) =>
      extensions.map((extension) => `${stem}.${extension}`)
    );
    lookedIn.push(...places.map((place) => `${names.join(", ")} in ${place}`));
  }

  #resourcesOf(pod: Pod): Index {
    const index = this.#byPod.get(pod) ??
      indexOf(isListable(pod) ? searchedFiles(pod) : pod.resources);
    this.#byPod.set(pod, index);
    return index;
  }

  #listDirectories(): Index {
    return indexOf(this.#directories.flatMap(filesIn));
  }
}

function isListable({ root }: Pod): boolean {
  return root.protocol !== "file:" || mayRead(root);
}

function filesIn(root: URL): File[] {
  if (root.protocol === "file:" && existsSync(root, { isDirectory: true })) {
    return new Pod({ root, resDirs: [] }).listResources();
  }
  throw new Error(
    `Cannot use "${
      locationOf(root)
    }" as a template directory: it is not a folder on this disk`,
  );
}

function indexOf(files: readonly File[]): Index {
  const distinct = new Map(files.map((file) => [file.url.href, file]));
  return Map.groupBy(distinct.values(), ({ name }) => stemOf(name));
}

function stemOf(name: string): string {
  return name.split(".", 1)[0].toLowerCase();
}

function sourceOf({ name, url, text }: File): TemplateSource {
  const extension = name.split(".").slice(1).join(".");
  return { name: locationOf(url), extension, url, text };
}

function folderUrl(folder: string | URL, pod: Pod | undefined): URL {
  const { href } = resolve(folder, pod, "a template directory");
  return new URL(href.replace(/\/?$/, "/"));
}

function resolve(path: string | URL, pod: Pod | undefined, role: string): URL {
  if (path instanceof URL || /^\w+:\/\//.test(path)) return new URL(path);
  if (isAbsolute(path)) return toFileUrl(path);
  if (pod !== undefined) return urlBelow(pod.root, path);
  throw new Error(
    `Cannot use "${path}" as ${role}: there is no pod for it to be relative to. Give a URL`,
  );
}
