// Builds the npm package in dist/: bundled JavaScript, and declarations for each module of the
// source. npm has no @std, so the stand-ins are built in.
//
// `deno pack` would drop `#private` from the declarations, and a look-alike would pass as Html.
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, posix, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { copyPackage, readJson, root } from "./package_copy.mjs";
import { deno, runOrExit } from "./setup.mjs";

const TEST_ONLY = ["assert", "testing"];
const SPECIFIER = /(?<=(?:from |import |import\(|\.resolve\()\s*")[^"]+(?=")/g;

function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((file) => /\.[jt]s$/.test(file));
}

/** Copies the stand-ins to std/. Gives the path of each by its specifier, and what they import. */
function addStandIns(copy) {
  const paths = new Map();
  const imports = {};
  for (const name of readdirSync(join(root, "npm", "std"))) {
    if (TEST_ONLY.includes(name)) continue;
    const folder = join(root, "npm", "std", name);
    const config = readJson(join(folder, "deno.json"));
    cpSync(folder, join(copy, "std", name), {
      recursive: true,
      filter: (path) => !path.endsWith("deno.json"),
    });
    Object.assign(imports, config.imports);
    for (const [subpath, file] of Object.entries(config.exports)) {
      paths.set(config.name + subpath.slice(1), posix.join("std", name, file));
    }
  }
  return { paths, imports };
}

function rewriteSpecifiers(folder, rewrite) {
  for (const file of filesIn(folder)) {
    const code = readFileSync(join(folder, file), "utf8")
      // The compiler names each declaration file by its place on this machine.
      .replace(/^\/\/\/ <amd-module .*\n/m, "")
      .replace(SPECIFIER, (specifier) => rewrite(specifier, file));
    writeFileSync(join(folder, file), code);
  }
}

function pathFrom(file, target) {
  return ("../".repeat(file.split(sep).length - 1) || "./") + target;
}

/** What a specifier in a file of the source becomes in dist/. */
function builtSpecifier(copy, specifier, file) {
  const home = `${pathToFileURL(copy)}/`;
  const path = specifier.replace(home, pathFrom(file, ""));
  // Text that only looks like an import, as in the files that `init` writes, names no file.
  if (!existsSync(join(copy, dirname(file), path))) return specifier;
  // The command line reads its version there. In dist/, a deno.json would be taken for a project's.
  return path.replace(/deno\.json$/, "../package.json").replace(/\.ts$/, ".js");
}

const copy = copyPackage();
const standIns = addStandIns(copy);
rewriteSpecifiers(copy, (specifier, file) => {
  const path = standIns.paths.get(specifier);
  return path ? pathFrom(file, path) : specifier;
});
const config = readJson(join(copy, "deno.json"));
Object.assign(config.imports, standIns.imports);
writeFileSync(join(copy, "deno.json"), JSON.stringify(config));

const dist = join(root, "dist");
rmSync(dist, { recursive: true, force: true });
runOrExit(
  deno,
  ["transpile", "--quiet", "--declaration", "--outdir", dist, ...filesIn(copy)],
  { cwd: copy },
);
rewriteSpecifiers(
  dist,
  (specifier, file) => builtSpecifier(copy, specifier, file),
);

// Not before now, for setup.mjs installs what it imports.
const { bundle } = await import("./bundle.mjs");
await bundle(
  dist,
  Object.values(config.exports).map((file) => file.replace(/\.ts$/, ".js")),
);
