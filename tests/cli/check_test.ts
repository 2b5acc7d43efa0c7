import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { ROOT, runDeno } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";
import { cli, filesIn } from "./command.ts";
import { CARELESS_APP } from "./careless_app.ts";
import { FAULTY_APP } from "./faulty_app.ts";
import { GUARDED_APP } from "./guarded_app.ts";
import { HELPED_APP } from "./helped_app.ts";
import { KEYED_APP } from "./keyed_app.ts";
import { MISTYPED_APP } from "./mistyped_app.ts";
import { MISWIRED_APP } from "./miswired_app.ts";
import { NEWCOMERS_APP } from "./newcomers_app.ts";
import { PREFIXED_APP } from "./prefixed_app.ts";
import { SCHEMA_APP } from "./schema_app.ts";
import { SOUND_APP } from "./sound_app.ts";
import { TRANSLATED_APP } from "./translated_app.ts";
import { WIRED_APP } from "./wired_app.ts";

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

/** Checks a marked app, in which each mark must get its message, and nothing else any. */
async function assertReported(t: Deno.TestContext, app) {
  const { files, expected } = unmark(app);
  using folder = tempFolder(files);
  const { code, stdout, stderr } = await cli(folder.path, "check");
  const reported = Array.from(
    stderr.matchAll(/^(\S+:\d+:\d+): (.*)/gm),
    ([, place, message]) => [place, message],
  );

  for (const [place, message] of expected) {
    await t.step(`${place} ${message}`, () => {
      assertStringIncludes(new Map(reported).get(place) ?? "", message);
    });
  }
  assertEquals(
    reported.map(([at]) => at).sort(),
    [...expected.keys()].sort(),
    stderr,
  );
  assertStringIncludes(stderr, `: ${expected.size} problem`);
  assert(!/\$\$|^\s+at /m.test(stderr), stderr);
  assertEquals([code, stdout], [1, ""]);
  assertEquals(filesIn(folder.path), files);
  return stderr;
}

Deno.test("check reports each mistake at its author's place, and nothing else", async (t) => {
  assertStringIncludes(
    await assertReported(t, FAULTY_APP),
    "\n    <p><%= titel %></p>\n           ^\n",
  );
});

Deno.test("check knows the types of helpers", async (t) => {
  await assertReported(t, HELPED_APP);
});

Deno.test("check finds missing keys, odd placeholders and missing plural forms", async (t) => {
  await assertReported(t, TRANSLATED_APP);
});

Deno.test("check finds the keys that no form reads, and says which was meant", async (t) => {
  await assertReported(t, KEYED_APP);
});

Deno.test("check finds attributes that the policy blocks, and pushes that nothing prints", async (t) => {
  await assertReported(t, GUARDED_APP);
});

Deno.test("check passes attributes that the policy allows, and any push beside a computed stack", async () => {
  using folder = tempFolder({
    ...unmark(GUARDED_APP).files,
    "config.props":
      "pillow.csp = script-src 'nonce' 'unsafe-eval'; script-src-attr 'unsafe-inline'",
    "Email.efan": "<%= stack(locale.tag) %>",
  });
  const { code, stderr } = await cli(folder.path, "check");
  assertEquals(code, 0, stderr);
});

Deno.test("check finds the habits of other frameworks, and what an event or a form would lose", async (t) => {
  await assertReported(t, NEWCOMERS_APP);
});

Deno.test("check finds a misspelt path or id, and a body that is lost", async (t) => {
  await assertReported(t, MISTYPED_APP);
});

Deno.test("check treats a schema's form as a class's, and goes on past a broken form", async (t) => {
  await assertReported(t, SCHEMA_APP);
});

Deno.test("check reports a form's file that cannot be read once, at its line", async (t) => {
  await assertReported(t, {
    "main.ts": `import * as b from "@bedstead/bedstead";
      const join = b.z.object({ email: b.z.email() });
      export class Desk { form = new b.FormBean(join, { name: "Join" }); }
      export const app = b.createApp({ root: import.meta.url });`,
    "Join.props": 'email.label = Mail\n¶nonsense → there is no "="',
  });
});

Deno.test("check finds values that are lost, print as objects or are not waited for", async (t) => {
  await assertReported(t, CARELESS_APP);
});

Deno.test("check finds a forgotten prefix, slips in computed paths and selectors, and nested layouts that lose a body", async (t) => {
  await assertReported(t, PREFIXED_APP);
});

Deno.test("check finds mistakes in the wiring, builds no service and shows no line's value", async (t) => {
  const printed = await assertReported(t, MISWIRED_APP);
  assert(!printed.includes("= hunter2"), printed);
});

Deno.test("check passes wiring that only looks wrong", async () => {
  using folder = tempFolder(WIRED_APP);
  assertEquals(await cli(folder.path, "check"), {
    code: 0,
    stdout: "Checked 3 templates: no problems\n",
    stderr: "",
  });
});

Deno.test("check gives the place of a mistake that stops the start", async (t) => {
  const main = (code: string, options: string) => ({
    "main.ts": `import * as b from "@bedstead/bedstead";\n${code}
      export const app = b.createApp({ root: import.meta.url, ${options}
      });`,
  });
  const page = '@b.Template("") class Shop extends b.EfanComponent';
  for (
    const app of [
      main(
        `@b.Page() ${page} { pages = b.inject(b.Pages); }`,
        'modules: [¶Shop], → belongs in "types"',
      ),
      main(
        `class Shop { defineServices(builder: b.RegistryBuilder) {
          builder.overrideService("¶Nope"); → Cannot override "Nope"
        } }`,
        "modules: [Shop]",
      ),
      main(
        `@b.Page({ url: "/a/*" }) ${
          page.replace("Shop", "¶Shop")
        } {} → but it takes 0 contexts`,
        "types: [Shop]",
      ),
      main(
        `@b.Page() ${page.replace("Shop", "¶Shop")} {} → Cannot route both
        @b.Page({ url: "/shop" }) ${page.replace("Shop", "Store")} {}`,
        "types: [Shop, Store]",
      ),
      {
        ...main("", ""),
        "config.props": "a = 1\n¶a = 2 → is also set on line 1",
      },
      {
        ...main("", ""),
        "config.props": "¶pillow.origin = example.com → expected an origin",
      },
    ]
  ) await assertReported(t, app);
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

Deno.test("check passes over a deno.json that the app cannot have run with", async () => {
  using folder = tempFolder({
    "deno.json": "{}",
    "main.ts": `import * as b from "@bedstead/bedstead";
@b.Template("<%= titel %>") class Shop extends b.EfanComponent { title = ""; }
export const app = b.createApp({ root: import.meta.url, types: [Shop] });`,
  });
  const { stderr } = await cli(folder.path, "check");
  assertStringIncludes(stderr, "Did you mean 'title'?");
  assertStringIncludes(stderr, ": 1 problem");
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
