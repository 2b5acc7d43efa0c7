import {
  autobuild,
  DependencyProviders,
  inject,
  injectLazy,
  IocError,
  Logger,
  PostInjection,
  Registry,
  RegistryBuilder,
  RegistryMeta,
  Scope,
  token,
} from "@bedstead/bedstead/ioc";
import {
  assert,
  assertEquals,
  assertNotStrictEquals,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { memoryLogger, start } from "./registry.ts";

class MailService {
  constructor(readonly host = "localhost") {}
}

Deno.test("autobuild makes a new object from arguments and services", async () => {
  class Letter {
    constructor(readonly to, readonly mail = inject(MailService)) {}
  }
  const logger = memoryLogger();
  const { rootScope: root } = await start((b) => {
    b.addService(MailService);
    b.overrideServiceType(Logger).withBuilder(() => logger);
  });
  const letter = root.run(() => autobuild(Letter, "Ann"));
  assertEquals(letter.to, "Ann");
  assertStrictEquals(letter.mail, root.serviceByType(MailService));
  assertEquals(logger.lines, []);
  assertNotStrictEquals(root.build(MailService), letter.mail);
  assertStringIncludes(logger.lines[0], "Did you mean to inject it?");
});

Deno.test("post-injection methods run once each, base first, with injected arguments", async () => {
  class Base {
    calls = [];
    @PostInjection()
    first(mail = inject(MailService)) {
      this.calls.push(mail.host);
    }
    @PostInjection()
    second() {
      this.calls.push("base");
    }
  }
  class Derived extends Base {
    name = "derived";
    @PostInjection()
    override second() {
      this.calls.push(this.name);
    }
    @PostInjection()
    #third() {
      this.calls.push("private");
    }
  }
  class Slow {
    @PostInjection()
    load() {
      return Promise.resolve();
    }
  }
  const { rootScope: root } = await start((b) =>
    [MailService, Base].forEach((type) => b.addService(type))
  );
  assertEquals(root.serviceByType(Base).calls, ["localhost", "base"]);
  assertEquals(root.build(Derived).calls, ["localhost", "derived", "private"]);
  assertThrows(
    () => root.build(Slow),
    IocError,
    'Cannot run "Slow.load": it gave a promise',
  );
});

Deno.test("the first dependency provider that accepts answers, before the services", async () => {
  const Name = token("Name");
  const provider = (suffix) => ({
    canProvide: ({ key }) => key === Name,
    provide: ({ target }) => target.name + suffix,
  });
  const { rootScope: root } = await start((b) => {
    b.addService(Name).withBuilder(() => "service");
    b.contributeToServiceType(DependencyProviders, (config) => {
      config.set("late", provider("?"));
      config.set("early", provider("!")).before("late");
    });
  });
  class Shop {
    name = inject(Name);
  }
  assertEquals(root.build(Shop).name, "Shop!");
});

Deno.test("the registry, its meta data and the active scope can be injected", async () => {
  const builder = new RegistryBuilder().silent().setOption("a", 1);
  builder.options.b = 2;
  const registry = await builder.build();
  registry.rootScope.run(() => {
    assertStrictEquals(inject(Registry), registry);
    assertStrictEquals(inject(Scope), registry.rootScope);
    assertEquals({ ...inject(RegistryMeta).options }, { a: 1, b: 2 });
    assert(inject(RegistryMeta).silent);
  });
  await assertRejects(() => builder.build(), IocError, "twice");
  assertThrows(
    () => builder.addService(MailService),
    IocError,
    "has been built",
  );
});

Deno.test("two registries share nothing", async () => {
  class Holder {
    mail = injectLazy(MailService);
  }
  const [one, two] = await Promise.all(
    ["one", "two"].map((host) =>
      start((b) => b.addService(MailService).withCtorArgs([host]))
    ),
  );
  const holder = one.rootScope.build(Holder);
  assertEquals(
    two.rootScope.run(() => [holder.mail().host, inject(MailService).host]),
    ["one", "two"],
  );
});
