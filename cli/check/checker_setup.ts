import { existsSync } from "@std/fs/exists";
import { toFileUrl } from "@std/path/to-file-url";
import { configAbove, FRAMEWORK } from "../project.ts";
import type { TypeChecker } from "./type_checker.ts";

/** Sets the checker up for an app's modules. */
export async function setUpChecker(
  checker: TypeChecker,
  entry: URL,
  modules: readonly string[],
): Promise<void> {
  const root = new URL(".", entry);
  if (FRAMEWORK.href.includes("/node_modules/") && !configAbove(entry)) {
    await checker.startWithNodeModules(root);
  } else await checker.start(root, await configFor(entry, modules));
}

/** Deno does not tell which deno.json this process has, so the likely ones are tried. */
async function configFor(
  entry: URL,
  modules: readonly string[],
): Promise<string | undefined> {
  const places = [entry, toFileUrl(`${Deno.cwd()}/`), FRAMEWORK];
  const configs = [...new Set(places.flatMap((url) => configAbove(url) ?? []))];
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
