import {
  ApplicationDefaults,
  ConfigError,
  ConfigSource,
  FactoryDefaults,
  Path,
} from "@bedstead/bedstead/config";
import {
  assertEquals,
  assertFalse,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { z } from "zod";
import { runDeno, WITH_BEDSTEAD } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";
import { start } from "./registry.ts";

function variables(values) {
  for (const [name, value] of Object.entries(values)) Deno.env.set(name, value);
  return {
    [Symbol.dispose]: () =>
      Object.keys(values).forEach((name) => Deno.env.delete(name)),
  };
}

const setAll = (values) => (config) =>
  Object.entries(values).forEach(([id, value]) => config.set(id, value));

Deno.test("each source beats those before it, in any letter case", async () => {
  using _ = variables({ APP_E: "variable", APP_F: "variable", A: "not ours" });
  const { source } = await start({
    files: {
      "config.props": "C=file\nd=file",
      "secret.props": "d=secret\ne=secret",
    },
    config: { F: "option", a: undefined },
    define: (b) =>
      b.contributeToServiceType(
        ApplicationDefaults,
        setAll({ B: "app", c: "app", none: null }),
      )
        .contributeToServiceType(
          FactoryDefaults,
          setAll({ a: "factory", b: "factory", none: "factory" }),
        ),
  });
  assertEquals(
    ["A", "b", "c", "d", "e", "f", "none"].map((id) => source.get(id)),
    ["factory", "app", "file", "secret", "variable", "option", null],
  );
});

Deno.test("a variable reaches an id whatever its capitals and punctuation", async () => {
  using _ = variables({
    APP_MAIL_HOST: "mx",
    APP_MAX_BODY_SIZE: "9",
    APP_API_BASE_URL: "u",
  });
  const { source } = await start({
    files: { "config.props": "max-bodySize=1" },
  });
  assertEquals(
    ["mail.host", "max-bodySize", "api.baseUrl"].map((id) => source.get(id)),
    ["mx", "9", "u"],
  );
});

Deno.test("env is prod unless it is dev or test, and its prefix wins", async () => {
  const files = {
    "config.props": "db.url=plain\ntest.db.url=t\nprod.db.url=p\ndev.only=d",
  };
  for (
    const [env, expected] of [[undefined, "prod p"], ["staging", "prod p"], [
      " Test",
      "test t",
    ], ["dev", "dev plain"]]
  ) {
    const { source } = await start({ files, config: { env } });
    assertEquals(`${source.get("env")} ${source.get("db.url")}`, expected);
    assertEquals(
      source.ids.toSorted(),
      source.env === "dev" ? ["db.url", "env", "only"] : ["db.url", "env"],
    );
  }
});

Deno.test("further sources are ordered contributions", async () => {
  const { source } = await start({
    files: { "config.props": "a=main", "etc/more.props": "a=more\nb=more" },
    define: (b) =>
      b.contributeToServiceType(ConfigSource, (c) => {
        c.set("more", { file: "etc/more.props" }).before("config.configFile");
        c.set("absent", { file: "absent.props", optional: true });
        c.set("vault", { values: { c: "vault" } });
      }),
  });
  assertEquals(["a", "b", "c"].map((id) => source.get(id)), [
    "main",
    "more",
    "vault",
  ]);
  await assertRejects(
    () =>
      start({
        define: (b) =>
          b.contributeToServiceType(ConfigSource, (c) =>
            c.add({ file: "absent.props" })),
      }),
    ConfigError,
    "absent.props: there is no such file",
  );
});

Deno.test("values cannot be changed once merged", async () => {
  const value = { list: [1], when: new Date(0), map: new Map() };
  value.self = value;
  const { source } = await start({ config: { value } });
  value.list.push(2);
  source.get("value").when.setTime(5);
  source.get("value").map.set(1, 1);
  assertThrows(() => source.get("value").list.push(3), TypeError);
  const { list, when, map } = source.get("value", Object);
  assertEquals([list, +when, map.size], [[1], 0, 0]);
});

Deno.test("an unknown id suggests the nearest and lists the rest, unless optional", async () => {
  const { source } = await start({ config: { "mail.host": "x" } });
  assertThrows(
    () => source.get("mail.hots"),
    ConfigError,
    'Did you mean "mail.host"?\nAvailable ids: env, mail.host',
  );
  assertEquals(source.get("nope", { optional: true }), undefined);
  assertEquals(source.get("nope", Number, { optional: true }), undefined);
  assertEquals(source.get("nope", z.int().default(3)), 3);
});

Deno.test("values that are not text are kept if they fit, and converted if not", async () => {
  const { source } = await start({
    config: { n: 25, yes: true, none: null, list: ["a"] },
  });
  assertEquals(
    [
      source.get("n", Number),
      source.get("n", String),
      source.get("n", BigInt),
      source.get("n", z.string()),
    ],
    [25, "25", 25n, "25"],
  );
  assertEquals(source.get("list", z.array(z.string())), ["a"]);
  assertEquals([
    source.get("none", z.int().nullable()),
    source.get("none", Number, { optional: true }),
  ], [null, null]);
  assertThrows(
    () => source.get("yes", Number),
    ConfigError,
    "expected a number, but it is true",
  );
  assertThrows(
    () => source.get("none", String),
    ConfigError,
    "expected text, but it is null",
  );
  assertThrows(
    () => source.get("list", String),
    ConfigError,
    "an instance of Array",
  );
});

Deno.test("a Path is resolved against the application's root, letter for letter", async () => {
  const { source, path } = await start({
    config: {
      data: "var/100% #1.db",
      abs: new URL("file:///a%20b"),
      blank: " ",
    },
  });
  assertEquals(source.get("data", Path).path, `${path}/var/100% #1.db`);
  assertEquals(source.get("abs", Path).path, "/a b");
  assertThrows(() => source.get("blank", Path), ConfigError);
});

Deno.test("a bad value names its id, file, line and type, and never a secret", async () => {
  using _ = variables({ APP_PIN: "hunter2" });
  const { source, path } = await start({
    files: {
      "config.props":
        "# Mail\nport = 2S\ndb.password=hunter2\ndb=pg://u:hunter2@h",
      "secret.props": "\ncode=hunter2",
    },
  });
  assertThrows(
    () => source.get("port", Number),
    ConfigError,
    `Cannot read the config value "port" from ${path}/config.props:2: expected a number, but it is "2S"`,
  );
  const quoting = z.string().refine(() => false, {
    error: (issue) => `Bad ${issue.input}`,
  });
  for (
    const [id, origin] of [["code", "secret.props:2"], ["pin", "APP_PIN"], [
      "db.password",
      ":3",
    ], ["db", ":4"]]
  ) {
    for (const type of [Number, Temporal.Duration, quoting]) {
      const error = assertThrows(
        () => source.get(id, type),
        ConfigError,
        origin,
      );
      assertFalse(Deno.inspect(error).includes("hunter2"));
    }
  }
});

Deno.test("a source that may not be read is skipped, with no prompt", async () => {
  using folder = tempFolder({
    "config.props": "a=file",
    "main.ts": `
      import { ConfigModule, ConfigSource } from "@bedstead/bedstead/config";
      import { Pod, RegistryBuilder } from "@bedstead/bedstead/ioc";
      const pod = new Pod({ root: import.meta.url, modules: [ConfigModule] });
      const registry = await new RegistryBuilder().silent().addModule(pod).build();
      const source = registry.rootScope.serviceByType(ConfigSource);
      console.log(["a", "b.someId"].map((id) => source.get(id, { optional: true })).join());`,
  });
  const env = { APP_A: "variable", APP_B_SOME_ID: "b" };
  const outputs = await Promise.all(
    [[], [`--allow-read=${folder.path}`], ["-R", "--allow-env=APP_*"], [
      "--allow-env=APP_B_SOME_ID",
    ]].map(async (flags) => {
      const { stdout, stderr } = await runDeno([
        "run",
        ...WITH_BEDSTEAD,
        ...flags,
        `${folder.path}/main.ts`,
      ], { env });
      return stdout.trim() || stderr;
    }),
  );
  assertEquals(outputs, [",", "file,", "variable,b", ",b"]);
});

Deno.test("a broken file stops the start", async () => {
  const error = await assertRejects(
    () => start({ files: { "secret.props": "a=1\nhunter2" } }),
    ConfigError,
  );
  assertStringIncludes(error.message, "secret.props:2");
  assertFalse(error.message.includes("hunter2"));
});
