import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path/join";
import { ROOT, runDeno } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";
import { startServer } from "./server_process.ts";

export const FOLDER = join(ROOT, "examples", "quickstart");

/** Each quick start, with the check that it does what its comments say. */
export const QUICK_STARTS = {
  "ioc.ts": printsItsComments,
  "config.ts": printsItsComments,
  "efan.ts": printsItsComments,
  "xtra/main.ts": printsItsComments,
  "pillow/main.ts": servesTables,
  "formbean.ts": servesBookings,
};

/** Runs a quick start from an empty folder, able to read only its own, and checks it. */
export async function tryQuickStart(name, folder, flags) {
  using elsewhere = tempFolder();
  const script = join(folder, name);
  const args = ["run", "--no-prompt", `--allow-read=${folder}`, ...flags];
  await QUICK_STARTS[name]({ args, script, cwd: elsewhere.path });
}

export function serve({ args, script, cwd }) {
  return startServer(Deno.execPath(), {
    args: [...args, "--allow-net=127.0.0.1", "--allow-env=APP_*", script],
    cwd,
  });
}

/** The comments that come straight after a statement are what it prints. */
async function printsItsComments({ args, script, cwd }) {
  const expected = Deno.readTextFileSync(script)
    .match(/(?<=;\n)(\/\/ .*\n)+/g).join("").replace(/^\/\/ /gm, "");
  const { code, stdout, stderr } = await runDeno([...args, script], { cwd });
  assertEquals(code, 0, stderr);
  assertEquals(stdout.trimEnd(), expected.trimEnd());
}

/** The path of the URL in the comment after `app.serve()`. */
function advertisedPath(script) {
  return /serve\(\); \/\/ http:\/\/localhost:8069(\S+)/
    .exec(Deno.readTextFileSync(script))[1];
}

async function textOf(url, init) {
  const response = await fetch(url, init);
  const text = await response.text();
  assertEquals(response.status, 200, `${url}: ${text}`);
  return text;
}

async function servesTables(program) {
  await using server = await serve(program);
  const get = (path) => textOf(server.origin + path);

  const page = await get(advertisedPath(program.script));
  assertStringIncludes(page, "<p>Table 7 is looking at the menu.</p>");
  assertStringIncludes(await get("/table/7/show/soup"), "looking at soup.");

  const [special, next] = page.match(/(?<=href=")[^"]+/g)
    .map((href) => href.replaceAll("&amp;", "&"));
  assertStringIncludes(await get(special), "looking at fish &amp; chips.");
  assertStringIncludes(await get(next), "Table 8 is looking at the menu.");

  const missing = await fetch(`${server.origin}/table/0`);
  await missing.body.cancel();
  assertEquals(missing.status, 404);
}

async function servesBookings(program) {
  await using server = await serve(program);
  const form = await textOf(server.origin + advertisedPath(program.script));
  assertStringIncludes(form, 'placeholder="Ada Lovelace"');
  assertStringIncludes(form, "We send the confirmation here");

  const booking = { email: "ada@example.com", guests: "4", sitting: "dinner" };
  const book = (name) =>
    fetch(`${server.origin}/book`, {
      method: "POST",
      body: new URLSearchParams({ ...booking, name, wishes: "" }),
    }).then((response) => response.text());
  const refused = await book("Anonymous");
  assertStringIncludes(refused, "We need a real name");
  assert(refused.includes('value="ada@example.com"'), "What was typed is kept");
  assertEquals(await book("Ada"), "4 for dinner, booked.");
}

/** The quick starts' files by path, to be copied out of the checkout. */
export function quickStartFiles(folder = "") {
  const files = {};
  for (const { name, isFile } of Deno.readDirSync(join(FOLDER, folder))) {
    const path = join(folder, name);
    if (isFile) files[path] = Deno.readFileSync(join(FOLDER, path));
    else Object.assign(files, quickStartFiles(path));
  }
  return files;
}
