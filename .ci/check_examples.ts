// Runs the command line's `check` on every example that exports an app or has components.
import { join } from "@std/path/join";
import { ROOT, runDeno } from "../tests/support/deno.ts";

function appsIn(folder: string): string[] {
  return [...Deno.readDirSync(join(ROOT, folder))].flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory) return appsIn(path);
    const isApp = path.endsWith(".ts") &&
      /^export const app\b|\bEfanXtraModule\b/m.test(
        Deno.readTextFileSync(join(ROOT, path)),
      );
    return isApp ? [path] : [];
  });
}

const apps = appsIn("examples").sort();
if (apps.length === 0) throw new Error('Cannot find any app in "examples"');
for (const app of apps) {
  const { code, stdout, stderr } = await runDeno(
    ["run", "-A", "cli/mod.ts", "check", app],
    { cwd: ROOT },
  );
  console.log(`${app}: ${(stdout + stderr).trim()}`);
  if (code !== 0) Deno.exitCode = 1;
}
