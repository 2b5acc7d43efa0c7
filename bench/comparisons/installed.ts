import { cpSync } from "node:fs";
import { fromFileUrl } from "@std/path/from-file-url";
import { join } from "@std/path/join";
import { compareStarts } from "../harness/quick_starts.ts";

const ROOT = fromFileUrl(new URL("../../", import.meta.url));
const COPIED = ["bench/apps", "bench/peers", "examples/quickstart/pillow"];

/** Runs npm, and gives the last line that it prints. */
async function npm(cwd: string, ...args: string[]): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command("npm", {
    args,
    cwd,
  }).output();
  const output = new TextDecoder().decode(success ? stdout : stderr).trim();
  if (success) return output.split("\n").at(-1)!;
  throw new Error(`Cannot run "npm ${args.join(" ")}":\n${output}`);
}

/** The package and version that a file of `peers/` pins. */
function pinned(peer: string): string {
  const code = Deno.readTextFileSync(join(ROOT, "bench/peers", `${peer}.ts`));
  return /"npm:(.+)"/.exec(code)![1];
}

const folder = await Deno.makeTempDir();
try {
  for (const path of COPIED) {
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  }
  await Deno.writeTextFile(join(folder, "package.json"), '{"type":"module"}');
  const tarball = await npm(ROOT, "pack", "--pack-destination", folder);
  await npm(folder, "install", tarball, "zod@4", pinned("hono"), pinned("eta"));
  await compareStarts(
    "Start the page quick start from the npm package, to its first response",
    folder,
  );
} finally {
  await Deno.remove(folder, { recursive: true });
}
