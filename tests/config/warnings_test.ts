import * as b from "@bedstead/bedstead";
import {
  assertEquals,
  assertMatch,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { tempFolder } from "../support/folder.ts";
import { start } from "./registry.ts";

const { z } = b;

/** What an app warns of as it starts. */
async function warnings(options, files = {}): Promise<string> {
  const lines = [];
  const logger = { debug() {}, info() {}, warn: (line) => lines.push(line) };
  const listener = {
    defineServices: (builder) =>
      void builder.overrideServiceType(b.Logger).withBuilder(() => logger),
  };
  using folder = tempFolder(files);
  await using app = b.createApp({ root: folder.url, ...options })
    .with({ modules: [listener] });
  await app.start();
  return lines.join("\n");
}

function variables(values: Record<string, string>) {
  for (const [name, value] of Object.entries(values)) Deno.env.set(name, value);
  return {
    [Symbol.dispose]: () =>
      Object.keys(values).forEach((name) => Deno.env.delete(name)),
  };
}

const serving = (...types) => ({
  defineServices: (builder) =>
    types.forEach((type) => builder.addService(type)),
});

Deno.test("an id of Bedstead's that does not exist is warned of, from any source", async () => {
  const said = /"pillow\.prefx" from .* Did you mean "pillow\.prefix"\?$/;
  const contributing = (type, value) => ({
    modules: [{
      defineServices: (builder) =>
        void builder.contributeToServiceType(
          type,
          (config) => config.set("pillow.prefx", value),
        ),
    }],
  });
  assertMatch(await warnings({ config: { "pillow.prefx": "/a" } }), said);
  assertMatch(
    await warnings({}, { "config.props": "[pillow]\nprefx = /a" }),
    said,
  );
  assertMatch(
    await warnings({}, { "secret.props": "test.pillow.prefx = /a" }),
    said,
  );
  assertMatch(await warnings(contributing(b.ApplicationDefaults, "/a")), said);
  assertEquals(await warnings(contributing(b.FactoryDefaults, "/a")), "");

  const prefixed = {
    modules: [{
      defineServices: (builder) =>
        void builder.contributeToServiceType(
          b.ConfigSource,
          (config) => config.add({ envPrefix: "WARNED_" }),
        ),
    }],
  };
  using _ = variables({
    WARNED_PILLOW_PREFX: "/a",
    WARNED_PILLOW_BODY_MAX_SIZE: "9",
  });
  assertMatch(await warnings(prefixed), /^[^\n]*WARNED_PILLOW_PREFX[^\n]*$/);
});

Deno.test("the start warns of a field that cannot be set, and builds nothing", async () => {
  const built = [];
  class Colour {}
  class Signer {
    @b.Config({ id: "signer.key" })
    key;
    @b.Config(Number)
    rounds;
    @b.Config(Colour)
    colour;
    @b.Config(Number, { optional: true })
    spare;
    constructor() {
      built.push("Signer");
    }
  }
  const encoders = {
    defineServices: (builder) =>
      void builder.contributeToServiceType(
        b.ValueEncoders,
        (config) =>
          config.set(Colour, {
            toClient: String,
            toValue: () => built.push("Colour"),
          }),
      ),
  };
  const config = { rounds: "many", colour: "red" };
  const said = await warnings({ modules: [serving(Signer), encoders], config });
  assertEquals(said.match(/^"Signer\.\w+"/gm), [
    '"Signer.key"',
    '"Signer.rounds"',
  ]);
  assertEquals(built, []);

  // What "check" lets pass is still missed where it is needed.
  const declared = {
    ...config,
    rounds: 1,
    "config.fromDeployment": "signer.key",
  };
  assertMatch(
    await warnings({ modules: [serving(Signer), encoders], config: declared }),
    /^"Signer\.key" cannot be set/,
  );
});

Deno.test("the start warns of what is in the wrong list, or in one twice", async () => {
  class Guard {
    @b.Contribute(b.MiddlewarePipeline)
    add(_config) {}
  }
  class Mail {}
  class Login {
    @b.HtmlInput({ label: "Name" })
    name = "";
  }
  const library = new b.Pod({ name: "blog", root: import.meta.url });
  for (
    const [options, said] of [
      [{ types: [Guard] }, /"Guard" is a module/],
      [{ types: [new Guard()] }, /"Guard" is a module/],
      [{ types: [{ defineServices() {} }] }, /An object is a module/],
      [{ types: [library] }, /"blog".* Move it to "depends"/],
      [{ modules: [Login] }, /"Login" is a form/],
      [{ modules: [Mail, new Mail()] }, /"Mail" is added twice/],
      [{ modules: [Mail, Mail] }, /"Mail" twice/],
      [
        { types: [Login], resources: { "Login.props": "name.label = Wer" } },
        /Login.props:1: .* can never show/,
      ],
      [{ types: [Guard], modules: [Guard, null, undefined] }, /^$/],
      [{ modules: [new Mail(), Mail] }, /^$/],
    ]
  ) assertMatch(await warnings(options), said);
});

Deno.test("a missing value is an error under any schema that would refuse it", async () => {
  const { source } = await start();
  const trim = (value) => value?.trim();
  for (
    const schema of [
      z.preprocess(trim, z.string()),
      z.preprocess((value) => value.trim(), z.string()),
      z.string().optional().pipe(z.string()),
      z.string().optional().refine((value) => value !== undefined),
      z.int().default(0).refine((value) => value > 0),
      z.union([z.preprocess(trim, z.string()), z.int()]),
    ]
  ) {
    assertThrows(
      () => source.get("absent", schema),
      b.ConfigError,
      "Cannot find",
    );
    assertEquals(source.get("absent", schema, { optional: true }), undefined);
  }
  assertEquals(
    source.get("absent", z.preprocess((v) => v ?? "x", z.string())),
    "x",
  );
  assertEquals(
    source.get("absent", z.preprocess(trim, z.string().default("x"))),
    "x",
  );
});

Deno.test("a URL must have a context whose schema refuses a missing value", async () => {
  @b.Page() @b.Template("<%= name %>")
  class Dish extends b.EfanComponent {
    @b.PageContext(z.preprocess((value) => value?.trim(), z.string()))
    name;
  }
  await using app = b.createApp({
    root: import.meta.url,
    silent: true,
    types: [Dish],
  });
  assertEquals(await (await app.fetch("/dish/pie")).text(), "pie");
  assertEquals((await app.fetch("/dish")).status, 404);
});

Deno.test("an async schema that refuses a missing context is a 404, unless the field is optional", async () => {
  const given = z.int().optional().refine((n) => Promise.resolve(n > 0));
  @b.Page() @b.Template("<%= id %>")
  class Strict extends b.EfanComponent {
    @b.PageContext(given)
    id;
  }
  @b.Page() @b.Template("<%= id %>")
  class Lenient extends b.EfanComponent {
    @b.PageContext(given, { optional: true })
    id = 5;
  }
  await using app = b.createApp({
    root: import.meta.url,
    silent: true,
    types: [Strict, Lenient],
  });
  assertEquals(await (await app.fetch("/strict/1")).text(), "1");
  assertEquals((await app.fetch("/strict")).status, 404);
  assertEquals(await (await app.fetch("/lenient")).text(), "5");
});

const fromVariables = (prefix, options = {}) =>
  start({
    ...options,
    define: (builder) =>
      builder.contributeToServiceType(b.ConfigSource, (config) =>
        config.add({ envPrefix: prefix })),
  });

Deno.test("a blank variable is absent for an optional value that is not text", async () => {
  using _ = variables({ BLANK_A: "", BLANK_B: " " });
  const { source } = await fromVariables("BLANK_", {
    files: { "config.props": "b = 587\nc =" },
  });
  const optional = (id, type) => source.get(id, type, { optional: true });
  for (
    const type of [Number, Boolean, URL, Date, b.Path, z.int(), z.enum(["x"])]
  ) {
    assertEquals(optional("a", type), undefined);
    assertThrows(() => source.get("a", type), b.ConfigError, "it is blank");
  }
  for (
    const type of [
      z.preprocess(Number, z.int()),
      z.string().transform(Number),
      z.int().nullable(),
      z.int().default(1),
    ]
  ) assertEquals(optional("b", type), 587);
  assertEquals(source.get("b", z.int().optional()), 587);
  assertEquals(optional("a", z.stringbool()), undefined);
  assertEquals(optional("a", z.array(z.int())), []);
  assertEquals([optional("a", String), optional("b", Number)], ["", 587]);
  assertThrows(() => optional("a", z.string().min(1)), b.ConfigError);
  assertThrows(() => optional("c", Number), b.ConfigError);
});

Deno.test("a variable that Kubernetes has set gets a hint", async () => {
  using _ = variables({ LINKED_PORT: "tcp://10.96.0.7:80" });
  await assertRejects(
    async () => (await fromVariables("LINKED_")).source.get("port", Number),
    b.ConfigError,
    "enableServiceLinks: false",
  );
});
