import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { tempFolder } from "../support/folder.ts";
import { cli } from "./command.ts";

const IMPORT = 'import * as b from "@bedstead/bedstead";\n';
const create = (module: string) =>
  `${IMPORT}export const app = b.createApp({ root: import.meta.url, modules: [${module}] });`;

const FILES = {
  "empty.ts": "export const site = 1;",
  "fake.ts": "export const app = {};",
  "throws.ts": '\nthrow new Error("No licence");',
  "syntax.ts": "const = ;",
  "imports.ts": 'import "./gone.ts";',
  "starts.ts": create(
    `{ defineServices(builder) { builder.onRegistryStartup((c) => c.add(() => console.log("RAN"))) } }`,
  ) + "await app.serve();",
  "ioc.ts": `${IMPORT}await new b.RegistryBuilder().build();`,
  "miswired.ts": create(
    `{ defineServices(builder) { builder.overrideService("Nope") } }`,
  ),
  "async.ts": create(`{ defineServices(builder) {
    builder.addService().withId("Db").withBuilder(async () => ({ names: [] }));
    builder.contributeToServiceType(b.Routes, () => b.inject("Db").names);
  } }`),
};

const CASES = [
  [["check"], 'Cannot load "main.ts": there is no such file'],
  [["routes", "."], "it is a folder"],
  [["services", "empty.ts"], 'it exports no "app", but "site"'],
  [["check", "fake.ts"], "was not made by createApp()"],
  [["check", "throws.ts"], "throws.ts:2:7"],
  [["routes", "syntax.ts"], "syntax.ts:1:7"],
  [["routes", "imports.ts"], "gone.ts"],
  [["routes", "starts.ts"], "if (import.meta.main) await app.serve();"],
  [["check", "ioc.ts"], 'exports no "app"'],
  [["services", "miswired.ts"], 'Cannot override "Nope"'],
  [["routes", "async.ts"], 'Cannot use "Db" without starting the app'],
  [["chekc"], 'Did you mean "check"?'],
  [["check", "--fix"], 'it does not take "--fix"'],
  [["routes", "a.ts", "b.ts"], 'it does not take "b.ts"'],
  [["init"], "it needs DIR"],
  [["init", "empty.ts"], "it is a file"],
] as const;

for (const [args, message] of CASES) {
  Deno.test(`"${args.join(" ")}" fails with one message and no stack of ours`, async () => {
    using folder = tempFolder(FILES);
    const { code, stdout, stderr } = await cli(folder.path, ...args);
    assertEquals([code, stdout], [1, ""]);
    assertStringIncludes(stderr, message);
    assertEquals(stderr.match(/^error: /gm).length, 1);
    assert(!/\/(cli|ioc|pillow)\/\w+\.ts/.test(stderr), stderr);
  });
}

Deno.test("the command and each subcommand have --help", async () => {
  using folder = tempFolder();
  const overview = await cli(folder.path, "--help");
  assertEquals(overview.code, 0);
  for (const name of ["check", "routes", "services", "init"]) {
    assertStringIncludes(overview.stdout, `  ${name} `);
    const { code, stdout } = await cli(folder.path, name, "--help");
    assertEquals(code, 0);
    assertStringIncludes(stdout, `cli ${name} `);
  }
});
