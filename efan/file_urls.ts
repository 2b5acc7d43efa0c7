// Choosing the system here spares "@std/path" the loading of Node's `process`.
import { fromFileUrl as posixFromFileUrl } from "@std/path/posix/from-file-url";
import { isAbsolute as posixIsAbsolute } from "@std/path/posix/is-absolute";
import { resolve as posixResolve } from "@std/path/posix/resolve";
import { toFileUrl as posixToFileUrl } from "@std/path/posix/to-file-url";
import { fromFileUrl as windowsFromFileUrl } from "@std/path/windows/from-file-url";
import { isAbsolute as windowsIsAbsolute } from "@std/path/windows/is-absolute";
import { resolve as windowsResolve } from "@std/path/windows/resolve";
import { toFileUrl as windowsToFileUrl } from "@std/path/windows/to-file-url";

const WINDOWS = typeof Deno === "object"
  ? Deno.build.os === "windows"
  : Reflect.get(globalThis, "process")?.platform === "win32";

const [fromFileUrl, isAbsolute, resolve, toFileUrl] = WINDOWS
  ? [windowsFromFileUrl, windowsIsAbsolute, windowsResolve, windowsToFileUrl]
  : [posixFromFileUrl, posixIsAbsolute, posixResolve, posixToFileUrl];

/** The URL for a path, or for the text of a URL. */
export function toUrl(file: string | URL): URL {
  if (file instanceof URL || /^(?:file|https?):\/\//.test(file)) {
    return new URL(file);
  }
  // Only a relative path needs the permission to read the working directory.
  return toFileUrl(isAbsolute(file) ? file : resolve(file));
}

/** A URL as a message shows it: a file's is its path. */
export function locationOf(url: URL): string {
  return url.protocol === "file:" ? fromFileUrl(url) : url.href;
}
