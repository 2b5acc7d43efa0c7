import { toFileUrl } from "@std/path/to-file-url";
import type { Class } from "../../ioc/mod.ts";
import type { Components } from "../../xtra/internal.ts";
import { configAbove } from "../project.ts";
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

const FRAMEWORK = import.meta.resolve("../../");
const OURS = /^(?:\w+\.ts$|(?:cli|config|efan|formbean|ioc|pillow|xtra)\/)/;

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
    configAbove(toFileUrl(`${Deno.cwd()}/`)) ?? configAbove(new URL(FRAMEWORK));
  await fetchTypes(entry, config);
  await checker.start(root, config);

  const { urls, homes } = await loadedModules(isWanted);
  const declarations = new Declarations(checker);
  await declarations.open([...urls].filter(isApplication), homes);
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
async function fetchTypes(entry: URL, config?: string): Promise<void> {
  const options = config ? ["--config", config] : [];
  // Whatever cannot be fetched is reported at its import.
  await new Deno.Command(Deno.execPath(), {
    args: ["cache", "--quiet", "--allow-import", ...options, entry.href],
    env: { DENO_NO_UPDATE_CHECK: "1" },
  }).output();
}

function isApplication(url: string): boolean {
  const isPackage = /\/node_modules\/|\/npm\/[^/]+\/.+\/\d+\.\d+\.\d+[^/]*\//
    .test(url);
  const isOurs = url.startsWith(FRAMEWORK) &&
    OURS.test(url.slice(FRAMEWORK.length));
  return url.startsWith("file:") && !isPackage && !isOurs;
}
