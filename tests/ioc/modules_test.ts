import {
  Contribute,
  contributions,
  inject,
  IocError,
  Logger,
  Pod,
  RegistryBuilder,
  RegistryMeta,
  RegistryShutdownError,
  SubModule,
} from "@bedstead/bedstead/ioc";
import {
  assertEquals,
  assertMatch,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { memoryLogger, start, tick } from "./registry.ts";

class List {
  contributions = contributions();
}
class Tool {
  name = "tool";
}

function adding(value) {
  return class {
    @Contribute(List)
    add(config) {
      config.add(value);
    }
  };
}

async function listOf(define) {
  const { rootScope } = await start((
    b,
  ) => (b.addService(List), b.addService(Tool), define(b)));
  return [...rootScope.serviceByType(List).contributions.values()];
}

Deno.test("the builder speaks first, then modules in order, then sub-modules", async () => {
  @SubModule(adding("sub"))
  class First {
    @Contribute(List)
    zebra(config, tool = inject(Tool)) {
      config.add(tool.name);
    }
    @Contribute("list")
    static apple(config) {
      config.add("static");
    }
    @Contribute("absent", { optional: true })
    never(config) {
      config.add("never");
    }
  }
  const Second = adding("second");
  assertEquals(
    await listOf((b) =>
      b.addModules([First, new Second(), null, Second, First])
        .contributeToServiceType(List, (c) => c.add("direct"))
    ),
    ["direct", "static", "tool", "second", "sub"],
  );
});

Deno.test("a module inherits contributions, and an override runs once", async () => {
  class Plain extends adding("base") {}
  class Changed extends adding("base") {
    @Contribute(List)
    override add(config) {
      config.add("changed");
    }
  }
  assertEquals(await listOf((b) => b.addModules([Plain, Changed])), [
    "base",
    "changed",
  ]);
});

Deno.test("a removed module takes its sub-modules with it, whenever it is removed", async () => {
  const [Only, Shared] = [adding("only"), adding("shared")];
  @SubModule(Only, Shared)
  class Unwanted extends adding("unwanted") {}
  const remover = {
    defineServices: (b) => b.removeModule(Unwanted).addModule(Shared),
  };
  assertEquals(
    await listOf((b) => b.removeModule(Unwanted).addModule(Unwanted)),
    [],
  );
  assertEquals(await listOf((b) => b.addModules([Unwanted, remover])), [
    "shared",
  ]);
});

Deno.test("a pod brings the modules of the pods that it depends on", async () => {
  const root = import.meta.url;
  const base = new Pod({
    name: "base",
    root,
    modules: [adding("base")],
    types: [Tool],
  });
  const app = new Pod({ root, modules: [adding("app")], depends: [base] });
  assertEquals(await listOf((b) => b.addModulesFromPod(app)), ["base", "app"]);
  assertEquals(
    await listOf((b) => b.addModulesFromPod(app, { dependencies: false })),
    ["app"],
  );

  const meta = (await start((b) => b.addModule(app).addService(List))).rootScope
    .serviceByType(
      RegistryMeta,
    );
  assertEquals(
    [meta.appPod, meta.podOf(Tool), meta.podOf(List)].map((pod) => pod.name),
    ["app", "base", "app"],
  );
  assertThrows(
    () => new RegistryBuilder().addModules([app, new Pod({ root })]),
    IocError,
    'is called "app" too',
  );
});

Deno.test("start-up and shutdown hooks are ordered, awaited and injected", async () => {
  const log = [];
  class Ordered {
    onRegistryStartup(config, tool = inject(Tool)) {
      config.set(
        "early",
        async () => (await tick(), log.push(`early ${tool.name}`)),
      ).before("late");
    }
  }
  class Simple {
    onRegistryStartup(tool = inject(Tool)) {
      log.push(`up ${tool.name}`);
    }
    async onRegistryShutdown() {
      await tick();
      log.push(`down ${inject(Tool).name}`);
    }
  }
  const registry = await start((b) => {
    b.addService(Tool);
    b.onRegistryStartup((c) =>
      c.set("late", (scope) => log.push(`late ${scope.id}`))
    );
    b.onRegistryShutdown((c) =>
      c.set("bye", () => log.push("bye")).after("Simple.onRegistryShutdown")
    );
    b.addModules([Ordered, Simple]);
  });
  assertEquals(log.splice(0), ["early tool", "late root", "up tool"]);
  await Promise.all([registry.shutdown(), registry.shutdown()]);
  assertEquals(log, ["down tool", "bye"]);
  assertThrows(
    () => registry.rootScope.serviceByType(Tool),
    RegistryShutdownError,
  );
});

Deno.test("an error in a module names the module", async () => {
  class Broken {
    defineServices() {
      throw new Error("oops");
    }
  }
  await assertRejects(
    () => start((b) => b.addModule(Broken)),
    IocError,
    'Cannot run "Broken": oops',
  );
  await assertRejects(
    () => start((b) => b.onRegistryStartup((c) => c.set("x", 1))),
    IocError,
    "not a function",
  );
  assertThrows(
    () => new RegistryBuilder().addModule("AppModule"),
    IocError,
    "expected a class",
  );
});

async function logOf(define) {
  const logger = memoryLogger();
  const builder = new RegistryBuilder().addModule(class AppModule {});
  builder.addService(Tool);
  builder.overrideServiceType(Logger).withBuilder(() => logger);
  define(builder);
  await (await builder.build()).shutdown();
  return logger.lines;
}

Deno.test("start-up logs modules, services and time, each line removable", async () => {
  const lines = await logOf(() => {});
  assertEquals(lines[0], "Modules: AppModule");
  assertEquals(lines[1], 'Services in "root": Tool, 4 built in');
  assertMatch(lines[2], /^Started in \d+ ms$/);
  assertEquals(lines[3], "Shutting down");

  const remove = (b) =>
    b.onRegistryStartup((c) =>
      ["ioc.logServices", "ioc.logStartupTime"].forEach((key) => c.remove(key))
    )
      .onRegistryShutdown((c) => c.remove("ioc.logShutdown"));
  assertEquals(await logOf(remove), ["Modules: AppModule"]);
  assertEquals(await logOf((b) => remove(b).silent()), []);
});
