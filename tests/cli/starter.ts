import { assertEquals } from "@std/assert";
import { tempFolder } from "../support/folder.ts";
import { cli } from "./command.ts";

/** A temporary folder with what `init` writes. */
export async function starterApp() {
  const folder = tempFolder();
  assertEquals((await cli(folder.path, "init", ".")).code, 0);
  const read = (name: string) =>
    Deno.readTextFileSync(`${folder.path}/${name}`);
  return Object.assign(folder, {
    edit(name: string, from: string, to: string) {
      const text = read(name);
      if (!text.includes(from)) throw new Error(`No "${from}" in ${name}`);
      folder.write(name, text.replace(from, () => to));
    },
    /** The arguments that a task gives to `deno`. */
    task(name: string): string[] {
      const { tasks } = JSON.parse(read("deno.json"));
      return tasks[name].replace(/^.*?deno /, "").replaceAll("'", "").split(
        " ",
      );
    },
  });
}
