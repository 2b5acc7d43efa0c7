import { fromFileUrl } from "../ioc/internal.ts";
import type { PodResource } from "../ioc/mod.ts";
import { ConfigError } from "./errors.ts";

// Bytes, read as Latin-1, that make one well-formed UTF-8 character of two or three bytes.
const UTF8_SEQUENCE = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}/;

/** What messages call a file: its path, or its URL if it is not on this disk. */
export function locationOf(url: URL): string {
  return url.protocol === "file:" ? fromFileUrl(url) : url.href;
}

/** Whether a file can be read without a prompt. */
export function mayRead(url: URL): boolean {
  if (url.protocol !== "file:") return false;
  return Deno.permissions.querySync({ name: "read", path: url }).state ===
      "granted" || isEmbedded(url);
}

/** A compiled program needs no permission for the files inside it. */
function isEmbedded(url: URL): boolean {
  if (!Deno.build.standalone) return false;
  const root = /^.*?\/deno-compile-[^/]*\//.exec(Deno.mainModule)?.[0];
  return root !== undefined && url.href.startsWith(root);
}

/** The content of a pod's resource, or of any file. */
export function readText(file: Pick<PodResource, "url" | "text">): string {
  return file.text?.replace(/^\uFEFF/, "") ??
    decodeText(Deno.readFileSync(file.url), locationOf(file.url));
}

/** Decodes UTF-8, UTF-16 with a byte-order mark, or Windows-1252, and guesses no further. */
export function decodeText(bytes: Uint8Array, location: string): string {
  const refuse = (reason: string): never => {
    throw new ConfigError(
      `Cannot read ${location}: ${reason}. Save it as UTF-8`,
    );
  };
  const marked = markedEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (marked) refuse(`it is marked as ${marked.toUpperCase()}, but is not`);
    const latin1 = Array.from(bytes, (b) => String.fromCharCode(b)).join("");
    if (UTF8_SEQUENCE.test(latin1)) refuse("only some of it is UTF-8");
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  if (text.includes("\0")) {
    refuse("it is binary, UTF-32, or UTF-16 with no byte-order mark");
  }
  return text;
}

function markedEncoding([a, b, c]: Uint8Array): string | undefined {
  if (a === 0xFF && b === 0xFE) return "utf-16le";
  if (a === 0xFE && b === 0xFF) return "utf-16be";
  return a === 0xEF && b === 0xBB && c === 0xBF ? "utf-8" : undefined;
}
