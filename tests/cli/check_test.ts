import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { ROOT, runDeno } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";
import { cli, filesIn } from "./command.ts";
import { FAULTY_APP } from "./faulty_app.ts";
import { SOUND_APP } from "./sound_app.ts";

/** Takes the marks out of an app, and gives the message that each place must get. */
function unmark(marked: Record<string, string>) {
  const files = {};
  const expected = new Map<string, string>();
  for (const [name, text] of Object.entries(marked)) {
    files[name] = text.split("\n").map((row, index) => {
      const [code, message] = row.split(" → ");
      const place = `${name}:${index + 1}:${code.indexOf("¶") + 1}`;
      if (message) expected.set(place, message);
      return code.replace("¶", "");
    }).join("\n");
  }
  return { files, expected };
}

Deno.test("check reports each mistake at its author's place, and nothing else", async (t) => {
  const { files, expected } = unmark(FAULTY_APP);
  using folder = tempFolder(files);
  const { code, stderr } = await cli(folder.path, "check");
  const reported = Array.from(
    stderr.matchAll(/^(\S+:\d+:\d+): (.*)/gm),
    ([, place, message]) => [place, message],
  );

  for (const [place, message] of expected) {
    await t.step(`${place} ${message}`, () => {
      assertStringIncludes(new Map(reported).get(place) ?? "", message);
    });
  }
  assertEquals(reported.map(([at]) => at).sort(), [...expected.keys()].sort());
  assertStringIncludes(
    stderr,
    "\n    <p><%= titel %></p>\n           ^\n",
  );
  assertStringIncludes(stderr, `: ${expected.size} problems`);
  assert(!/\$\$|^\s+at /m.test(stderr), stderr);
  assertEquals(code, 1);
  assertEquals(filesIn(folder.path), files);
});

Deno.test("check raises no false alarm, follows the project's deno.json and starts nothing", async () => {
  using folder = tempFolder();
  const config = {
    imports: {
      "@bedstead/bedstead": "jsr:@bedstead/bedstead",
      money: "./lib/money.ts",
    },
    links: [ROOT, `${ROOT}node_modules/.std/*`],
    lock: false,
  };
  const files = { ...SOUND_APP, "deno.json": JSON.stringify(config) };
  for (const [name, text] of Object.entries(files)) {
    folder.write(`my café #1/${name}`, text);
  }
  const cwd = `${folder.path}/my café #1`;
  const args = ["run", "-A", "--quiet", "@bedstead/bedstead/cli", "check"];
  assertEquals(await runDeno(args, { cwd }), {
    code: 0,
    stdout: "Checked 8 templates: no problems\n",
    stderr: "",
  });
  assertEquals(filesIn(cwd), files);
});

Deno.test("check takes a script that starts by itself, and holds it before that", async () => {
  using folder = tempFolder({
    "mail.ts": `import * as b from "@bedstead/bedstead";
      @b.Template("Dear <%= nmae %>", "txt.efan")
      class Letter extends b.EfanComponent { name = ""; }
      const pod = new b.Pod({ root: import.meta.url, types: [Letter] });
      await new b.RegistryBuilder().addModules([b.EfanXtraModule, pod]).build();
      console.log("SENT");`,
  });
  const { code, stdout, stderr } = await cli(folder.path, "check", "mail.ts");
  assertEquals([code, stdout], [1, ""]);
  assertStringIncludes(stderr, "mail.ts:2:29: Property 'nmae' does not exist");
  assertStringIncludes(stderr, "Checked 1 template: 1 problem");
});
