import { assert } from "@std/assert";
import { join } from "@std/path/join";
import { quickStartFiles, tryQuickStart } from "../quickstart/quick_starts.ts";
import { ROOT } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";

const config = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));

/** Serves the files that are published, and no others. */
function servePackage(asked) {
  const options = { hostname: "127.0.0.1", port: 0, onListen() {} };
  return Deno.serve(options, async ({ url }) => {
    const path = new URL(url).pathname.slice(1);
    asked.add(path);
    if (!config.publish.include.some((start) => path.startsWith(start))) {
      return new Response(null, { status: 404 });
    }
    const type = path.endsWith(".ts") ? "typescript" : "json";
    return new Response(await Deno.readFile(ROOT + path), {
      headers: { "content-type": `application/${type}` },
    });
  });
}

Deno.test("imported over HTTP, Bedstead needs none of its files on disk", async (t) => {
  const asked = new Set();
  await using server = servePackage(asked);
  const host = `127.0.0.1:${server.addr.port}`;
  using folder = tempFolder({
    ...quickStartFiles(),
    "deno.json": JSON.stringify({
      imports: { ...config.imports, [config.name]: `http://${host}/mod.ts` },
      links: config.links.map((glob) => join(ROOT, glob)),
      // The downloads then go with the folder, and not to Deno's cache.
      vendor: true,
      nodeModulesDir: "none",
      lock: false,
    }),
  });
  const flags = [
    `--config=${join(folder.path, "deno.json")}`,
    `--allow-import=${host},jsr.io:443`,
  ];
  for (const name of ["pillow/main.ts", "formbean.ts"]) {
    await t.step(name, () => tryQuickStart(name, folder.path, flags));
  }
  assert(asked.has("pillow/mod.ts") && asked.has("formbean/mod.ts"));
});
