// Makes a checkout usable on a machine that has only Node: installs Deno and Rollup, and
// links the stand-ins for the @std packages. Doing so again costs next to nothing.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { readJson, root } from "./package_copy.mjs";

const windows = process.platform === "win32";
const tools = join(root, "npm");
const denoFolder = join(tools, "node_modules", "deno");

export const deno = join(denoFolder, windows ? "deno.exe" : "deno");
export const env = {
  ...process.env,
  PATH: denoFolder + delimiter + process.env.PATH,
};

/** Runs a program to its end, and exits if it fails. Its output goes to stderr. */
export function runOrExit(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd: root,
    env,
    stdio: ["ignore", 2, 2],
    ...options,
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function hasPinnedTools() {
  const { devDependencies } = readJson(join(tools, "package.json"));
  return existsSync(deno) &&
    Object.entries(devDependencies).every(([name, version]) => {
      const manifest = join(tools, "node_modules", name, "package.json");
      return existsSync(manifest) && readJson(manifest).version === version;
    });
}

if (!hasPinnedTools()) {
  const flags = [
    "--include=dev",
    "--ignore-scripts",
    "--no-package-lock",
    "--no-audit",
    "--no-fund",
    "--no-global",
  ];
  runOrExit("npm", ["install", "--prefix", ".", "--no-dry-run", ...flags], {
    cwd: tools,
    shell: windows,
  });
  // The package's launcher puts the binary in place on its first run.
  runOrExit(process.execPath, [join(denoFolder, "bin.cjs"), "--version"]);
}

// Copied, because the glob in deno.json's "links" does not follow symbolic links.
cpSync(join(tools, "std"), join(root, "node_modules", ".std"), {
  recursive: true,
});
