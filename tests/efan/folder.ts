import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import { toFileUrl } from "@std/path/to-file-url";

/** A temporary folder with some files in it, which `using` removes. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const path = Deno.makeTempDirSync();
  function write(name: string, content: string | Uint8Array): void {
    const file = join(path, name);
    Deno.mkdirSync(dirname(file), { recursive: true });
    if (typeof content === "string") Deno.writeTextFileSync(file, content);
    else Deno.writeFileSync(file, content);
  }
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    path,
    write,
    url: (name: string) => toFileUrl(`${path}/${name}`),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}
