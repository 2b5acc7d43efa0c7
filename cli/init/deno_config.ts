import { existsSync } from "@std/fs/exists";
import { fromFileUrl } from "@std/path/from-file-url";
import ours from "../../deno.json" with { type: "json" };

const PERMISSIONS = "--allow-net --allow-read=. --allow-env='APP_*'";
const FOLDERS = ["components", "etc", "forms", "pages"];

const TASKS = {
  dev: `APP_ENV=dev deno run --watch ${PERMISSIONS} main.ts`,
  serve: `deno run ${PERMISSIONS} main.ts`,
  check: `deno run -A ${ours.name}/cli check main.ts`,
  test: "deno test --allow-read=.",
  compile: `deno compile --allow-net --allow-env='APP_*' ${
    FOLDERS.map((folder) => `--include ${folder}`).join(" ")
  } --output dist/app main.ts`,
};

/** The deno.json of a new application, which gets Bedstead from where this command came. */
export function denoConfig(): string {
  const config = { tasks: TASKS, ...dependencyOn(import.meta.url) };
  return `${JSON.stringify(config, null, 2)}\n`;
}

/** The settings that import the copy of Bedstead that this file is part of. */
function dependencyOn(thisFile: string): object {
  const root = new URL("../../", thisFile);
  const from = (registry: string): object => ({
    [ours.name]: `${registry}:${ours.name}@^${ours.version}`,
  });
  if (root.hostname === "jsr.io") return { imports: from("jsr") };
  const [installed] =
    /^.*\/node_modules\/@bedstead\/bedstead\//.exec(thisFile) ?? [];
  if (installed) {
    const links = [fromFileUrl(installed)];
    return { imports: from("npm"), links, nodeModulesDir: "auto" };
  }
  if (thisFile.endsWith(".js")) return { imports: from("npm") };
  if (root.protocol !== "file:") return { imports: importsFrom(root) };
  const links = [fromFileUrl(root)];
  // A checkout that cannot reach JSR has the standard library in this folder.
  const standIns = new URL("node_modules/.std/", root);
  if (existsSync(standIns)) links.push(`${fromFileUrl(standIns)}*`);
  return { imports: from("jsr"), links };
}

/** A copy on a plain server brings no import map of its own. */
function importsFrom(root: URL): Record<string, string> {
  const entries = Object.entries(ours.exports).map((
    [name, file],
  ) => [ours.name + name.slice(1), new URL(file, root).href]);
  const dependencies = Object.entries(ours.imports)
    .filter(([name, target]) => /^@std\//.test(name) || target.includes("@^"));
  return Object.fromEntries([...entries, ...dependencies]);
}
