import { existsSync } from "@std/fs/exists";
import { andThen, type Awaitable } from "../../../base/awaitable.ts";
import { fromFileUrl } from "../../../base/file_paths.ts";
import { percentDecoded } from "../../../base/percent_decoding.ts";
import { mayRead } from "../../../config/internal.ts";
import { Path } from "../../../config/mod.ts";
import { inject, type Pod, RegistryMeta } from "../../../ioc/mod.ts";
import type { Exchange } from "../exchange.ts";
import { HttpConfig } from "../http_config.ts";
import { parsePattern } from "../routing/pattern.ts";
import { codingsFor } from "./codings.ts";
import { FileCache } from "./file_cache.ts";
import { FileResponse } from "./file_response.ts";
import {
  findFileWithin,
  findFileWithinSync,
  isPublicPath,
} from "./find_file.ts";
import { serveContent, type StoredContent } from "./serve_content.ts";
import { serveFile } from "./serve_file.ts";
import { StaticFiles } from "./static_files.ts";
import { etagOfFileSync, etagOfSync } from "./validators.ts";

const POD_FOLDER = "etc/web-static/";
/** How many milliseconds production trusts a listing or a hash for. */
const LISTING_LIFE = 1000;

/** A source of static files. */
export interface Mount {
  /** Whether it may have the file. It is asked about every GET, so it is quick. */
  mayHave(segments: readonly string[]): boolean;
  serve(
    exchange: Exchange,
    segments: readonly string[],
  ): Awaitable<object | undefined>;
  /** The ETag that it would serve the file with, if it has the file. */
  etagOf(segments: readonly string[]): string | undefined;
}

/** All the sources of an application's static files. */
export class StaticMounts {
  /** In order of precedence: the deepest first, and the pods' last. */
  readonly all: readonly Mount[] = findMounts();
  readonly #life = inject(HttpConfig).env === "prod" ? LISTING_LIFE : 0;
  readonly #hashes = new Map<string, string | undefined>();
  #hashed = 0;

  /** The hash of the file that a URL's path leads to, if there is one. */
  hashOf(path: string): string | undefined {
    const now = performance.now();
    if (now - this.#hashed >= this.#life) {
      this.#hashes.clear();
      this.#hashed = now;
    }
    return this.#hashes.getOrInsertComputed(path, () => {
      // No request could name a malformed segment, and no file has an empty name.
      const segments = path.split(/[?#]/, 1)[0]!.split("/").slice(1)
        .map((segment) => percentDecoded(segment) ?? "");
      return this.all.values()
        .filter((mount) => mount.mayHave(segments))
        .map((mount) => mount.etagOf(segments))
        .find(Boolean)?.slice(1, -1);
    });
  }
}

function findMounts(): Mount[] {
  const settings = inject(HttpConfig);
  const { pods, appPod } = inject(RegistryMeta);
  const cacheControl = settings.text("pillow.static.cacheControl");
  const options: FolderOptions = {
    cacheControl,
    cache: new FileCache(
      settings.amount("pillow.static.memoryBudget"),
      cacheControl,
      settings.flag("pillow.compression"),
    ),
    listingLife: settings.env === "prod" ? LISTING_LIFE : 0,
  };
  const contributed = Array.from(
    inject(StaticFiles).contributions,
    ([url, folder]) =>
      new FolderMount(segmentsOf(url), existing(folder, url, appPod), options),
  ).sort((a, b) => b.at.length - a.at.length);

  const ofPods = pods.toReversed().flatMap((pod) => {
    const url = new URL(POD_FOLDER, pod.root);
    // In development, the folder may be made while the application runs.
    const onDisk = mayRead(url) &&
      (settings.env === "dev" || existsSync(url, { isDirectory: true }));
    return [
      ...textMounts(pod, options.cache),
      ...onDisk ? [new FolderMount([], fromFileUrl(url), options)] : [],
    ];
  });
  return [...contributed, ...ofPods];
}

function segmentsOf(url: string): readonly string[] {
  if (/^\/([^*]*\/)?$/.test(url)) return parsePattern(url).segments;
  throw new TypeError(
    `Cannot serve files at "${url}": expected a path that starts and ends with "/"`,
  );
}

function existing(folder: string | URL | Path, url: string, pod?: Pod): string {
  const { path } = folder instanceof Path
    ? folder
    : new Path(folder, pod?.root ?? new URL("file:///"));
  if (existsSync(path, { isDirectory: true })) return path;
  throw new Error(`Cannot serve files at "${url}": ${path} is not a folder`);
}

interface FolderOptions {
  readonly cacheControl: string;
  readonly cache: FileCache;
  readonly listingLife: number;
}

class FolderMount implements Mount {
  #names: Set<string> | undefined;
  #listed = 0;

  constructor(
    readonly at: readonly string[],
    readonly folder: string,
    readonly options: FolderOptions,
  ) {}

  mayHave(segments: readonly string[]): boolean {
    const { at } = this;
    if (segments.length <= at.length) return false;
    return at.length === 0
      ? this.#topNames().has(segments[0]!)
      : at.every((name, index) => name === segments[index]!.toLowerCase());
  }

  serve(
    exchange: Exchange,
    segments: readonly string[],
  ): Awaitable<object | undefined> {
    const below = segments.slice(this.at.length);
    if (!isPublicPath(below)) return undefined;
    const relative = below.join("/");
    const kept = this.options.cache.get(`${this.folder}/${relative}`);
    return kept
      ? andThen(kept, (content) => serveContent(exchange, content))
      : this.#serveFromDisk(exchange, relative);
  }

  etagOf(segments: readonly string[]): string | undefined {
    const found = findFileWithinSync(
      this.folder,
      segments.slice(this.at.length),
    );
    return found && etagOfFileSync(found);
  }

  async #serveFromDisk(
    exchange: Exchange,
    relative: string,
  ): Promise<object | undefined> {
    const { folder: within, options: { cache, cacheControl } } = this;
    const found = await findFileWithin(within, relative);
    if (found === undefined) return undefined;
    const content = await cache.load(`${within}/${relative}`, found);
    if (content) return serveContent(exchange, content);
    const file = new FileResponse(relative, { within, cacheControl });
    return serveFile(exchange, file, codingsFor(exchange));
  }

  /** A folder at `/` could hold any URL. Its listing spares pages a look at the disk. */
  #topNames(): Set<string> {
    const now = Date.now();
    if (
      this.#names && Math.abs(now - this.#listed) < this.options.listingLife
    ) {
      return this.#names;
    }
    this.#listed = now;
    const entries = existsSync(this.folder)
      ? Deno.readDirSync(this.folder)
      : [];
    return this.#names = new Set(Array.from(entries, ({ name }) => name));
  }
}

/** A mount for the files that a pod carries as text, if it has any. */
function textMounts(pod: Pod, cache: FileCache): Mount[] {
  const texts = new Map<string, Uint8Array<ArrayBuffer>>();
  for (const { path, text } of pod.resources) {
    if (text === undefined || !path.startsWith(POD_FOLDER)) continue;
    texts.set(path.slice(POD_FOLDER.length), new TextEncoder().encode(text));
  }
  if (texts.size === 0) return [];
  const contents = new Map<string, Promise<StoredContent>>();
  const etags = new Map<string, string>();

  return [{
    mayHave: (segments) => texts.has(segments.join("/")),
    etagOf: (segments) =>
      isPublicPath(segments)
        ? etags.getOrInsertComputed(
          segments.join("/"),
          (path) => etagOfSync(texts.get(path)!),
        )
        : undefined,
    async serve(exchange, segments) {
      if (!isPublicPath(segments)) return undefined;
      const path = segments.join("/");
      const content = await contents.getOrInsertComputed(
        path,
        () => cache.contentOf(path, texts.get(path)!),
      );
      return serveContent(exchange, content);
    },
  }];
}
