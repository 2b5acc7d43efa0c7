import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import { toFileUrl } from "@std/path/to-file-url";

/** A temporary folder that holds these files, by path, until it is disposed of. */
export function tempFolder(files: Record<string, string | Uint8Array> = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync());
  const folder = {
    path,
    url: toFileUrl(`${path}/`),
    write(name: string, content: string | Uint8Array) {
      const file = join(path, name);
      Deno.mkdirSync(dirname(file), { recursive: true });
      if (typeof content === "string") Deno.writeTextFileSync(file, content);
      else Deno.writeFileSync(file, content);
    },
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
  for (const [name, content] of Object.entries(files)) {
    folder.write(name, content);
  }
  return folder;
}
