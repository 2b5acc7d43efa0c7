// Type-checks the TypeScript blocks of Markdown files and of JSDoc: check_blocks.ts PATH…
//
// `deno check --doc` would lend each block the exports of its module, hiding a missing import,
// and would move a block's exports above the classes that they use.
import { dirname } from "@std/path/dirname";
import { join } from "@std/path/join";
import { toFileUrl } from "@std/path/to-file-url";
import { runDeno, WITH_BEDSTEAD } from "../tests/support/deno.ts";
import { tempFolder } from "../tests/support/folder.ts";
import { blocksInJsDoc, blocksInMarkdown } from "./code_blocks.ts";

function filesAt(path: string): string[] {
  if (Deno.statSync(path).isFile) return /\.(ts|md)$/.test(path) ? [path] : [];
  return [...Deno.readDirSync(path)]
    .flatMap(({ name }) => filesAt(join(path, name)));
}

/** A page's blocks as modules by path, each padded to keep its line numbers. */
function modulesOf(page: string): Map<string, string> {
  const text = Deno.readTextFileSync(page).replaceAll("\r\n", "\n");
  const read = page.endsWith(".md") ? blocksInMarkdown : blocksInJsDoc;
  const modules = new Map<string, string>();
  // Where a page shows a file twice, imports get its last version.
  for (const { line, code, path } of read(text).toReversed()) {
    modules.set(
      path && !modules.has(path)
        ? path
        : join(dirname(path ?? ""), `${line}.ts`),
      `${"\n".repeat(line - 1)}${code}export {};\n`,
    );
  }
  return modules;
}

async function checkBlocks(pages: string[]): Promise<boolean> {
  using folder = tempFolder();
  const pageOf = new Map<string, string>();
  for (const [index, page] of pages.entries()) {
    for (const [path, code] of modulesOf(page)) {
      folder.write(join(`${index}`, path), code);
      pageOf.set(toFileUrl(join(folder.path, `${index}`, path)).href, page);
    }
  }
  if (pageOf.size === 0) {
    console.error(`Cannot find any code block in ${Deno.args.join(", ")}`);
    return false;
  }
  const { code, stderr } = await runDeno(
    ["check", "--quiet", ...WITH_BEDSTEAD, folder.path],
  );
  console.log(
    code === 0
      ? `Checked ${pageOf.size} code blocks`
      : stderr.replace(/file:\S+\.ts(?=:\d)/g, (url) => pageOf.get(url) ?? url),
  );
  return code === 0;
}

if (!await checkBlocks(Deno.args.flatMap(filesAt))) Deno.exitCode = 1;
