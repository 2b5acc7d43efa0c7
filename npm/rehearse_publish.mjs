// Runs `deno publish --dry-run`, slow types forbidden. It refuses links inside the package, so
// it runs in a copy, with the stand-ins for @std (if they are in use) in a sibling folder.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { copyPackage, readJson, root } from "./package_copy.mjs";

const copy = copyPackage();
const standIns = join(root, "node_modules", ".std");
if (existsSync(standIns)) {
  cpSync(standIns, join(copy, "..", "std"), { recursive: true });
}
const config = join(copy, "deno.json");
writeFileSync(
  config,
  JSON.stringify({ ...readJson(config), links: ["../std/*"] }),
);

const { status, stderr } = spawnSync("deno", ["publish", "--dry-run"], {
  cwd: copy,
  encoding: "utf8",
});
console.log(status === 0 ? "The package would publish" : stderr);
process.exitCode = status ?? 1;
