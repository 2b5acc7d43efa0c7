import { Config, ConfigError, Logger, z } from "@bedstead/bedstead";
import {
  assertEquals,
  assertFalse,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { memoryLogger } from "../ioc/registry.ts";
import { runDeno, WITH_BEDSTEAD } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";
import { start } from "./registry.ts";

Deno.test("a line that would be misread is refused, and not quoted", async () => {
  for (
    const line of [
      "db.key: hunter2==",
      "db.url:postgres://hunter2@db/?ssl=true",
      String.raw`dir = \\hunter2\share`,
      String.raw`dir = \\hunter2\temp`,
    ]
  ) {
    const files = { "secret.props": line };
    const error = await assertRejects(
      () => start({ files }),
      ConfigError,
      "props:1",
    );
    assertFalse(error.message.includes("hunter2"));
  }
});

Deno.test("no part of a secret shows in a list of ids or a schema's message", async () => {
  const { source } = await start({
    files: { "secret.props": 'hunter2A==\nhunter2AB=\nusers={"hunter2":1}' },
    config: { tokens: { hunter2: 1 } },
  });
  for (const id of ["missing", "users", "tokens"]) {
    const error = assertThrows(
      () => source.get(id, z.strictObject({})),
      ConfigError,
    );
    assertFalse(error.message.includes("hunter2"), error.message);
  }
});

Deno.test("a blank secret is called blank", async () => {
  const { source } = await start({ files: { "secret.props": "pin =" } });
  assertThrows(() => source.get("pin", Number), ConfigError, "it is blank");
});

Deno.test("an unknown environment gets a warning", async () => {
  const warnings = { development: 1, production: 0, DEV: 0, "": 0 };
  for (const [env, count] of Object.entries(warnings)) {
    const logger = memoryLogger();
    await start({
      config: { env },
      define: (b) => b.overrideServiceType(Logger).withBuilder(() => logger),
    });
    assertEquals(logger.lines.length, count, env);
  }
});

Deno.test("an id in place of the options is refused", () => {
  assertThrows(() => Config("port"), TypeError, '{ id: "port" }');
});

Deno.test("a missing value names the sources that could not be read", async () => {
  using folder = tempFolder({
    "config.props": "mail.host = x",
    "main.ts": `
      import { ConfigModule, ConfigSource } from "@bedstead/bedstead/config";
      import { Pod, RegistryBuilder } from "@bedstead/bedstead/ioc";
      const { rootScope } = await new RegistryBuilder().addModule(ConfigModule)
        .addModule(new Pod({ root: import.meta.url })).build();
      rootScope.serviceByType(ConfigSource).get("mail.host");`,
  });
  const { stderr } = await runDeno(["run", ...WITH_BEDSTEAD, "main.ts"], {
    cwd: folder.path,
  });
  const unread = stderr.split("for lack of permission:")[1];
  assertStringIncludes(unread, "config.props");
  assertStringIncludes(unread, "APP_MAIL_HOST");
});
