// Runs `deno publish --dry-run`, slow types forbidden. It refuses links inside the package, so
// it runs in a copy, with the stand-ins for @std (if they are in use) in a sibling folder.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const config = JSON.parse(readFileSync(join(root, "deno.json"), "utf8"));
const scratch = mkdtempSync(join(tmpdir(), "bedstead-publish-"));
const copy = join(scratch, "package");

try {
  for (const path of config.publish.include) {
    cpSync(join(root, path), join(copy, path), { recursive: true });
  }
  const standIns = join(root, "node_modules", ".std");
  if (existsSync(standIns)) {
    cpSync(standIns, join(scratch, "std"), { recursive: true });
  }
  writeFileSync(
    join(copy, "deno.json"),
    JSON.stringify({ ...config, links: ["../std/*"] }),
  );

  const { status, stderr } = spawnSync("deno", ["publish", "--dry-run"], {
    cwd: copy,
    encoding: "utf8",
  });
  console.log(status === 0 ? "The package would publish" : stderr);
  process.exitCode = status ?? 1;
} finally {
  rmSync(scratch, { recursive: true });
}
