import type { Awaitable } from "../../../base/awaitable.ts";
import { sha256 } from "../node_crypto.ts";
import type { FoundFile } from "./find_file.ts";

/** The first request for a larger file would wait too long for its hash. */
const LARGEST_HASHED = 64 * 1024 * 1024;
const BLOCK_SIZE = 1024 * 1024;
const MOST_KEPT = 10_000;
/** Deno gives ctime in whole seconds, so a file that changed this lately could change again unseen. */
const UNSETTLED = 1100;

/** By path. A tag is a promise only while its file is being read. */
const known = new Map<string, { version: string; etag: Awaitable<string> }>();

/** What differs once a file has changed. No program can set ctime, so that shows a change which keeps size and mtime. */
export function versionOf({ size, mtime, ctime, ino }: Deno.FileInfo): string {
  return `${size} ${mtime?.getTime()} ${ctime?.getTime()} ${ino}`;
}

/** Whether its next change is sure to show in its version. */
export function isSettled({ mtime, ctime }: Deno.FileInfo): boolean {
  return Math.abs(Date.now() - Number(ctime ?? mtime)) > UNSETTLED;
}

/** A strong ETag for some bytes. */
export async function etagOf(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return quoted(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)));
}

/** The same as {@linkcode etagOf}, without waiting. */
export function etagOfSync(data: Uint8Array | string): string {
  return quoted(sha256(data));
}

function quoted(hash: Uint8Array): string {
  return `"${hash.subarray(0, 12).toHex()}"`;
}

/** The same as {@linkcode etagOfFile}, without waiting. */
export function etagOfFileSync({ path, info }: FoundFile): string {
  const version = versionOf(info);
  if (info.size > LARGEST_HASHED) return etagOfSync(version);
  const kept = known.get(path);
  if (kept?.version === version && typeof kept.etag === "string") {
    return kept.etag;
  }

  const bytes = Deno.readFileSync(path);
  const tags: string[] = [];
  for (let start = 0; start < bytes.length; start += BLOCK_SIZE) {
    tags.push(etagOfSync(bytes.subarray(start, start + BLOCK_SIZE)));
  }
  const etag = tags.length === 1 ? tags[0]! : etagOfSync(tags.join());
  remember(path, info, etag);
  return etag;
}

/** The ETag of an open file's content. It is read again only when it has changed. */
export function etagOfFile(
  path: string,
  file: Deno.FsFile,
  info: Deno.FileInfo,
): Awaitable<string> {
  const { size } = info;
  const version = versionOf(info);
  if (size > LARGEST_HASHED) return etagOf(new TextEncoder().encode(version));
  const kept = known.get(path);
  if (kept?.version === version) return kept.etag;

  const etag = hashOf(file, size);
  remember(path, info, etag);
  return etag;
}

function remember(
  path: string,
  info: Deno.FileInfo,
  etag: Awaitable<string>,
): void {
  if (!isSettled(info)) return;
  if (known.size >= MOST_KEPT) known.delete(known.keys().next().value!);
  const entry = { version: versionOf(info), etag };
  known.set(path, entry);
  if (typeof etag === "string") return;
  etag.then((ready) => entry.etag = ready, () => known.delete(path));
}

/** Web Crypto takes no stream, so a large file gets the hash of its blocks' hashes. */
async function hashOf(file: Deno.FsFile, size: number): Promise<string> {
  const block = new Uint8Array(Math.min(size, BLOCK_SIZE));
  const tags: string[] = [];
  for (let left = size; left > 0; left -= block.length) {
    let filled = 0;
    while (filled < block.length) {
      const count = await file.read(block.subarray(filled));
      if (count === null) break;
      filled += count;
    }
    tags.push(await etagOf(block.subarray(0, filled)));
  }
  return tags.length === 1
    ? tags[0]!
    : await etagOf(new TextEncoder().encode(tags.join()));
}

/** When it last changed, unless a reproducible build has fixed the date. */
export function dateOf({ mtime }: Deno.FileInfo): Date | undefined {
  if (!mtime || mtime.getUTCFullYear() <= 1980) return undefined;
  return new Date(Math.min(mtime.getTime(), Date.now()));
}
