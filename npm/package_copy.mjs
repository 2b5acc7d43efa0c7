import {
  cpSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function readJson(path) {
  return JSON.parse(readFileSync(path, "utf8"));
}

/** Copies the published files to a folder, alone in its parent, that lasts until exit. */
export function copyPackage() {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "bedstead-")));
  process.on("exit", () => rmSync(scratch, { recursive: true }));
  const copy = join(scratch, "package");
  for (const path of readJson(join(root, "deno.json")).publish.include) {
    cpSync(join(root, path), join(copy, path), { recursive: true });
  }
  return copy;
}
