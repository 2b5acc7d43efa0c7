import { existsSync } from "@std/fs/exists";
import { fromFileUrl } from "@std/path/from-file-url";

const CONFIG_NAMES = ["deno.json", "deno.jsonc"];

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
