import { existsSync } from "@std/fs/exists";
import { toFileUrl } from "@std/path/to-file-url";
import { configAbove, FRAMEWORK } from "../project.ts";
import { Document } from "./document.ts";
import type { TypeChecker } from "./type_checker.ts";

/**
 * Has the checker read the runtime's own types, which is a third of its work,
 * and needs nothing of the app. Call it before the app is imported.
 */
export function warmUp(checker: TypeChecker, entry: URL): void {
  const empty = new Document(new URL("$$empty.ts", entry).href, "export {};");
  start(checker, entry, likelyConfigs(entry)[0]).then(() => {
    checker.open(empty);
    return checker.errorsIn(empty);
  }).catch(() => {
    // The next question meets the same fault, and tells of it.
  });
}

/** Sets the checker up for an app's modules. Its warming up counts if it guessed right. */
export async function setUpChecker(
  checker: TypeChecker,
  entry: URL,
  modules: readonly string[],
): Promise<void> {
  const config = hasOnlyNodeModules(entry)
    ? undefined
    : await configFor(entry, modules);
  await start(checker, entry, config);
}

function start(
  checker: TypeChecker,
  entry: URL,
  config: string | undefined,
): Promise<void> {
  const root = new URL(".", entry);
  return hasOnlyNodeModules(entry)
    ? checker.startWithNodeModules(root)
    : checker.start(root, config);
}

function hasOnlyNodeModules(entry: URL): boolean {
  return FRAMEWORK.href.includes("/node_modules/") && !configAbove(entry);
}

/** Deno does not tell which deno.json this process has. */
function likelyConfigs(entry: URL): string[] {
  const places = [entry, toFileUrl(`${Deno.cwd()}/`), FRAMEWORK];
  return [...new Set(places.flatMap((url) => configAbove(url) ?? []))];
}

async function configFor(
  entry: URL,
  modules: readonly string[],
): Promise<string | undefined> {
  const configs = likelyConfigs(entry);
  for (const config of configs) {
    if (await fetchTypes(modules, config)) return config;
  }
  if (configs.length === 0) await fetchTypes(modules, undefined);
  // Whatever cannot be fetched is then reported at its import.
  return configs[0];
}

/** Running an app fetches only its code, and the language server fetches nothing. */
async function fetchTypes(
  modules: readonly string[],
  config: string | undefined,
): Promise<boolean> {
  const options = config ? ["--config", config] : [];
  const lock = config && new URL("deno.lock", toFileUrl(config));
  if (!lock || !existsSync(lock)) options.push("--no-lock");
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["cache", "--quiet", "--allow-import", ...options, ...modules],
    env: { DENO_NO_UPDATE_CHECK: "1" },
  }).output();
  return success;
}
