import { Config, ConfigError, ValueEncoders } from "@bedstead/bedstead/config";
import { inject, Pod, RegistryBuilder } from "@bedstead/bedstead/ioc";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { z } from "zod";
import { start } from "./registry.ts";

class Mailer {
  @Config()
  replyTo;
}
const pod = {
  depends: [new Pod({ name: "acme", root: import.meta.url, types: [Mailer] })],
};

Deno.test("an id is inferred from the field, class and pod, then from its letters", async () => {
  const ids = [
    "REPLYTO",
    "acme.replyTo",
    "acme.mailer.replyTo",
    "Mailer.replyTo",
    "reply-to",
  ];
  for (const [index, expected] of ids.entries()) {
    const config = Object.fromEntries(ids.slice(index).map((id) => [id, id]));
    assertEquals(
      (await start({ pod, config })).root.build(Mailer).replyTo,
      expected,
    );
  }
});

Deno.test("a subclass finds its own ids first, then its base's", async () => {
  class Bulk extends Mailer {}
  class Plain extends Mailer {}
  const { root } = await start({
    config: { "Bulk.replyTo": "bulk", "Mailer.replyTo": "base" },
  });
  assertEquals([Bulk, Plain, Mailer].map((type) => root.build(type).replyTo), [
    "bulk",
    "base",
    "base",
  ]);
});

Deno.test("a failed inference lists the ids tried, and an ambiguous one is refused", async () => {
  const { root } = await start({ pod, config: { replyFo: "" } });
  const error = assertThrows(
    () => root.build(Mailer),
    ConfigError,
    '"Mailer.replyTo": tried "replyTo", "acme.replyTo", "acme.Mailer.replyTo", "Mailer.replyTo"',
  );
  assertStringIncludes(error.message, 'Did you mean "replyFo"?');
  const twice = await start({ config: { "reply.to": "", "reply-to": "" } });
  assertThrows(() => twice.root.build(Mailer), ConfigError, "all fit");
});

Deno.test("an explicit id has no fallbacks, and an optional field keeps its value", async () => {
  class Server {
    @Config(Number, { id: "http.port", optional: true })
    port = 80;
    @Config(z.int().optional())
    workers = 4;
    @Config(Boolean)
    #secure;
    secure = this.#secure;
  }
  const { root } = await start({
    config: { port: "1", httpport: "2", secure: "false" },
  });
  assertEquals({ ...root.build(Server) }, {
    port: 80,
    workers: 4,
    secure: false,
  });
});

Deno.test("a contributed encoder converts config, and may itself need config", async () => {
  class Money {
    constructor(readonly text) {}
  }
  class Bank {
    @Config()
    currency;
  }
  class Shop {
    @Config(Money)
    fee;
  }
  const { root, source } = await start({
    config: { fee: "5", currency: "EUR" },
    define: (b) =>
      b.contributeToServiceType(ValueEncoders, (c, bank = inject(Bank)) => {
        c.set(Money, {
          toValue: (text) => new Money(`${text} ${bank.currency}`),
        });
        c.set(Bank, { toValue: () => Promise.resolve(bank) });
      }).addService(Bank),
  });
  assertEquals(root.build(Shop).fee.text, "5 EUR");
  assertThrows(
    () => source.get("fee", Bank),
    ConfigError,
    "config cannot wait",
  );
});

Deno.test("@Config with no scope or no ConfigModule says what to do", async () => {
  assertThrows(() => new Mailer(), ConfigError, "scope.build");
  const { rootScope } = await new RegistryBuilder().silent().build();
  assertThrows(() => rootScope.build(Mailer), ConfigError, "ConfigModule");
});
