import { existsSync } from "@std/fs/exists";
import { toFileUrl } from "@std/path/to-file-url";
import type { Class } from "../../ioc/mod.ts";
import type { Components } from "../../xtra/internal.ts";
import { configAbove, FRAMEWORK, isApplication } from "../project.ts";
import { Declarations } from "./declarations.ts";
import { loadedModules } from "./loaded_modules.ts";
import type { TypeChecker } from "./type_checker.ts";
import { Vocabulary } from "./vocabulary.ts";

/** A checker that has an application's modules open. */
export interface Workspace {
  /** The folder of the entry module. */
  readonly root: URL;
  /** The wanted classes of the application and its libraries, with their bases. */
  readonly classes: readonly Class[];
  readonly checker: TypeChecker;
  readonly declarations: Declarations;
  readonly vocabulary: Vocabulary;
}

/** Shows the checker an application that has been imported. */
export async function openWorkspace(
  entry: URL,
  libraries: Components["libraries"],
  isWanted: (type: Class) => boolean,
  checker: TypeChecker,
): Promise<Workspace> {
  const root = new URL(".", entry);
  const { urls, homes } = await loadedModules(isWanted);
  const modules = [...urls].filter(isApplication);
  if (FRAMEWORK.href.includes("/node_modules/") && !configAbove(entry)) {
    await checker.startWithNodeModules(root);
  } else await checker.start(root, await configFor(entry, modules));

  const declarations = new Declarations(checker);
  await declarations.open(modules, homes);
  const vocabulary = new Vocabulary(root, libraries, declarations);
  checker.open(vocabulary.document);
  return {
    root,
    classes: [...homes.keys()],
    checker,
    declarations,
    vocabulary,
  };
}

/** Deno does not tell which deno.json this process has, so the likely ones are tried. */
async function configFor(
  entry: URL,
  modules: readonly string[],
): Promise<string | undefined> {
  const places = [entry, toFileUrl(`${Deno.cwd()}/`), FRAMEWORK];
  const configs = new Set(places.flatMap((url) => configAbove(url) ?? []));
  for (const config of configs) {
    if (await fetchTypes(modules, config)) return config;
  }
  if (configs.size === 0) await fetchTypes(modules, undefined);
  // Whatever cannot be fetched is then reported at its import.
  return [...configs][0];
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
