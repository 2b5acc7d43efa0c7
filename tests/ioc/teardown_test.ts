import {
  inject,
  Logger,
  PostInjection,
  Registry,
  RegistryShutdownError,
  Scope,
} from "@bedstead/bedstead/ioc";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { memoryLogger, start, tick } from "./registry.ts";

/** Defines "root" and "job" services, whose disposers log. `caller`'s does `call` first. */
function disposers(b, log, caller, call) {
  b.addScope("job");
  for (const id of ["root", "job"]) {
    b.addService().withId(id).withScope(id).withBuilder(() => ({
      async [Symbol.asyncDispose]() {
        await tick();
        if (id === caller) await call();
        log.push(id);
      },
    }));
  }
}

const shutdown = () => inject(Registry).shutdown();
const useBoth = () => void [inject("root"), inject("job")];

for (const caller of ["root", "job", "hook"]) {
  Deno.test(`a shutdown finishes though its ${caller} calls shutdown again`, async () => {
    const log = [];
    const registry = await start((b) => {
      disposers(b, log, caller, shutdown);
      if (caller === "hook") b.onRegistryShutdown(() => tick().then(shutdown));
    });
    registry.rootScope.createChild("job").run(useBoth);
    await registry.shutdown();
    assertEquals(log, ["job", "root"]);
  });
}

Deno.test("a job's disposer can begin a shutdown, whose failure is logged", async () => {
  const log = [];
  const logger = memoryLogger();
  const registry = await start((b) => {
    disposers(b, log, "job", shutdown);
    b.overrideServiceType(Logger).withBuilder(() => logger);
    b.onRegistryShutdown(() => Promise.reject(new Error("stuck")));
  });
  await registry.rootScope.createChild("job", useBoth);
  await registry.shutdown();
  assertEquals(log, ["job", "root"]);
  assertEquals(logger.lines, ["The shutdown failed: stuck"]);
});

Deno.test("a disposer can destroy its own scope, and other callers still wait", async () => {
  const log = [];
  await using registry = await start((b) =>
    disposers(b, log, "job", () => inject(Scope).destroy())
  );
  const job = registry.rootScope.createChild("job");
  job.run(useBoth);
  const first = job.destroy();
  await job.run(() => job.destroy());
  assertEquals(log, ["job"]);
  await first;
});

Deno.test("a shutdown during the start fails the start, and disposes", async () => {
  const log = [];
  const starting = start((b) => {
    disposers(b, log);
    b.onRegistryStartup(() => void [inject("root"), shutdown()]);
  });
  await assertRejects(
    () => starting,
    RegistryShutdownError,
    "shut down during",
  );
  assertEquals(log, ["root"]);
});

Deno.test("an object whose post-injection fails is still disposed of", async () => {
  let disposed = 0;
  class Pool {
    @PostInjection()
    warm() {
      throw new Error("cold");
    }
    [Symbol.dispose] = () => disposed++;
  }
  const registry = await start((b) => b.addService(Pool));
  const { rootScope } = registry;
  assertThrows(() => rootScope.serviceByType(Pool), Error, "cold");
  assertThrows(() => rootScope.build(class extends Pool {}), Error, "cold");
  await registry.shutdown();
  assertEquals(disposed, 2);
});
