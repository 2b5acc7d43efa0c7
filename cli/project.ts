import { existsSync } from "@std/fs/exists";
import { fromFileUrl } from "@std/path/from-file-url";

const CONFIG_NAMES = ["deno.json", "deno.jsonc"];
/** The folder that this copy of Bedstead was loaded from. */
export const FRAMEWORK: URL = new URL("../", import.meta.url);
const OURS =
  /^(?:\w+\.ts\b|(?:base|cli|config|efan|formbean|i18n|ioc|pillow|xtra)\/)/;
const FROM_NPM = /\/node_modules\/|\/npm\/[^/]+\/.+\/\d+\.\d+\.\d+[^/]*\//;

/** Whether a file is the application's own: on this disk, and no package's. */
export function isApplication(url: string): boolean {
  const isOurs = url.startsWith(FRAMEWORK.href) &&
    OURS.test(url.slice(FRAMEWORK.href.length));
  return url.startsWith("file:") && !FROM_NPM.test(url) && !isOurs;
}

/** The path of the nearest deno.json, from the folder of a URL upwards. */
export function configAbove(url: URL): string | undefined {
  if (url.protocol !== "file:") return undefined;
  const folder = new URL(".", url);
  const found = CONFIG_NAMES.map((name) => new URL(name, folder))
    .find((file) => existsSync(file, { isFile: true }));
  if (found) return fromFileUrl(found);
  const parent = new URL("..", folder);
  return parent.href === folder.href ? undefined : configAbove(parent);
}
