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
  // A script with no deno.json of its own was given its imports by the command's.
  const config = configAbove(entry) ??
    configAbove(toFileUrl(`${Deno.cwd()}/`)) ?? configAbove(FRAMEWORK);
  const { urls, homes } = await loadedModules(isWanted);
  const modules = [...urls].filter(isApplication);
  await fetchTypes(modules, config);
  await checker.start(root, config);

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

/** Running an app fetches only its code, and the language server fetches nothing. */
async function fetchTypes(modules: string[], config?: string): Promise<void> {
  const options = config ? ["--config", config] : [];
  // Whatever cannot be fetched is reported at its import.
  await new Deno.Command(Deno.execPath(), {
    args: ["cache", "--quiet", "--allow-import", ...options, ...modules],
    env: { DENO_NO_UPDATE_CHECK: "1" },
  }).output();
}
