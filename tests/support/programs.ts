import { existsSync } from "@std/fs/exists";
import { join } from "@std/path/join";

/** The path of the first of these programs that is on the PATH. */
export function findProgram(...names: string[]): string | undefined {
  const windows = Deno.build.os === "windows";
  const folders = (Deno.env.get("PATH") ?? "").split(windows ? ";" : ":");
  return names
    .flatMap((name) =>
      folders.map((folder) => join(folder, windows ? `${name}.exe` : name))
    )
    .find((path) => existsSync(path, { isFile: true }));
}

/** A test that needs another program. Without it, the test is skipped, or fails in CI. */
export function testWith(
  program: string,
  path: string | undefined,
  name: string,
  fn: (path: string) => Promise<void>,
) {
  Deno.test({
    name,
    ignore: !path && !Deno.env.get("CI"),
    fn() {
      if (!path) {
        throw new Error(`This test needs ${program}, which is not installed`);
      }
      return fn(path);
    },
  });
}
