import {
  inject,
  injectLazy,
  IocError,
  Logger,
  Scope,
} from "@bedstead/bedstead/ioc";
import {
  assertEquals,
  assertNotStrictEquals,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { memoryLogger, start, tick } from "./registry.ts";

class User {
  name = "";
}

function withScopes(define = () => {}) {
  return start((b) => {
    b.addScope("request").addAlias("web");
    b.addScope("job");
    b.addService(User).withScope("web");
    define(b);
  });
}

function disposable(log, name, dependency) {
  return {
    [name]: class {
      dependency = dependency && inject(dependency);
      [Symbol.dispose]() {
        log.push(name);
      }
    },
  }[name];
}

Deno.test("interleaved scopes each keep their own services across await", async () => {
  class Audit {
    user = injectLazy(User);
  }
  const { rootScope: root } = await withScopes((b) => b.addService(Audit));
  const names = await Promise.all(
    ["Ann", "Bob"].map((name) =>
      root.createChild("request", async () => {
        inject(User).name = name;
        await tick();
        return `${inject(User).name} ${inject(Audit).user().name}`;
      })
    ),
  );
  assertEquals(names, ["Ann Ann", "Bob Bob"]);
});

Deno.test("a scope that meets no promise makes none", async () => {
  const { rootScope: root } = await withScopes();
  assertEquals(
    root.createChild(
      "request",
      (scope) => `${scope.id} ${inject(Scope).parent.id}`,
    ),
    "request root",
  );
});

Deno.test("scopes nest, and the nearest instance wins", async () => {
  class Note {}
  const { rootScope: root } = await withScopes((b) =>
    b.addService(Note).withScope("request", "job")
  );
  root.createChild("request", (request) =>
    request.createChild("job", (job) => {
      assertStrictEquals(inject(User), request.serviceByType(User));
      assertNotStrictEquals(inject(Note), request.serviceByType(Note));
      assertThrows(
        () => job.createChild("web"),
        IocError,
        "inside another of the same id",
      );
    }));
  assertThrows(
    () => root.serviceByType(User),
    IocError,
    'it lives in the scope "web", and the scopes here are "root"',
  );
  assertThrows(() => root.createChild("jab"), IocError, 'Did you mean "job"?');
});

Deno.test("a service cannot capture a shorter-lived one, by any route", async () => {
  class Helper {
    user = inject(User);
  }
  for (
    const capture of [
      () => inject(User),
      () => inject(User, { optional: true }),
      () => inject(Scope).build(Helper),
      () => injectLazy(User)(),
    ]
  ) {
    class Mailer {
      user = capture();
    }
    const { rootScope: root } = await withScopes((b) => b.addService(Mailer));
    const error = assertThrows(
      () => root.createChild("request", () => inject(Mailer)),
      IocError,
      'Cannot inject "User"',
    );
    assertStringIncludes(
      error.message,
      'which "Mailer" in "root" would outlive',
    );
  }
});

Deno.test("work that a root service starts does not stay in the request", async () => {
  class Poller {
    scope = tick().then(() => inject(Scope).id);
  }
  const { rootScope: root } = await withScopes((b) => b.addService(Poller));
  assertEquals(
    await root.createChild("request", () => inject(Poller).scope),
    "root",
  );
});

Deno.test("bad scope definitions stop the start", async () => {
  await assertRejects(
    () => withScopes((b) => b.addScope("JOB")),
    IocError,
    "has used that id",
  );
  await assertRejects(
    () => withScopes((b) => b.addScope("root")),
    IocError,
    "reserved",
  );
  await assertRejects(
    () => withScopes((b) => b.addService(class A {}).withScope("reqest")),
    IocError,
    'Did you mean "request"?',
  );
});

Deno.test("a scope disposes of what it built, last first, even if its work throws", async () => {
  const log = [];
  const Db = disposable(log, "Db");
  const Repo = disposable(log, "Repo", Db);
  class Slow {
    repo = inject(Repo);
    async [Symbol.asyncDispose]() {
      await tick();
      log.push("Slow");
    }
  }
  const registry = await withScopes((b) => {
    b.addService(Db);
    b.addService(Repo).withScope("request");
    b.addService().withId("borrowed").withScope("request").withBuilder(() =>
      inject(Db)
    );
  });
  await assertRejects(
    () =>
      registry.rootScope.createChild("request", (scope) => {
        scope.build(Slow);
        inject("borrowed");
        throw new RangeError("page failed");
      }),
    RangeError,
  );
  assertEquals(log, ["Slow", "Repo"]);
  await registry.shutdown();
  assertEquals(log, ["Slow", "Repo", "Db"]);
});

Deno.test("a decorated service is disposed of once", async () => {
  const log = [];
  const [A, B] = [disposable(log, "A"), disposable(log, "B")];
  const registry = await start((b) => {
    [A, B].forEach((type) => b.addService(type));
    b.decorateService(
      "A",
      (c) => c.add((a) => ({ [Symbol.dispose]: () => a[Symbol.dispose]() })),
    );
    b.decorateService("B", (c) => c.add((inner) => ({ inner })));
  });
  registry.rootScope.run(() => [inject(A), inject(B)]);
  await registry.shutdown();
  assertEquals(log, ["B", "A"]);
});

Deno.test("one failing hook or disposer stops no other; the first is thrown and the rest logged", async () => {
  const [log, logger] = [[], memoryLogger()];
  const fail = (message) => () => {
    throw new Error(message);
  };
  const Good = disposable(log, "Good");
  const registry = await start((b) => {
    b.overrideServiceType(Logger).withBuilder(() => logger);
    b.addService(Good);
    b.addService().withId("bad").withBuilder(() => ({
      [Symbol.asyncDispose]: () => tick().then(fail("disposer")),
    }));
    b.onRegistryShutdown((
      c,
    ) => (c.add(fail("hook")), c.add(() => log.push("hook"))));
  });
  registry.rootScope.run(() => [inject(Good), inject("bad")]);
  await assertRejects(() => registry.shutdown(), Error, "hook");
  assertEquals(log, ["hook", "Good"]);
  assertEquals(logger.lines, ['Another failure in the scope "root": disposer']);
  await registry.shutdown();
});

Deno.test("scope hooks run for root too, and a failed one skips the work", async () => {
  const log = [];
  const registry = await withScopes((b) => {
    b.onScopeCreate(
      "job",
      (c) => c.add(() => Promise.reject(new Error("no job"))),
    );
    b.onScopeCreate("*", (c) => c.add((scope) => log.push(`+${scope.id}`)));
    b.onScopeDestroy("*", (c) => c.add((scope) => log.push(`-${scope.id}`)));
    b.onScopeDestroy("web", (c) => c.add(() => log.push(inject(User).name)));
  });
  registry.rootScope.createChild("request", () => inject(User).name = "Ann");
  await assertRejects(
    () => registry.rootScope.createChild("job", () => log.push("work")),
    Error,
    "no job",
  );
  await registry.shutdown();
  assertEquals(log, [
    "+root",
    "+request",
    "-request",
    "Ann",
    "+job",
    "-job",
    "-root",
  ]);
});

Deno.test("a scope opened by hand is not active, and refuses use once destroyed", async () => {
  const { rootScope: root } = await withScopes();
  const request = root.createChild("request");
  const job = request.createChild("job");
  assertEquals(inject(Scope, { optional: true }), undefined);
  assertStrictEquals(job.run(() => inject(User)), request.serviceByType(User));
  request.destroy();
  request.destroy();
  for (
    const use of [
      () => request.serviceByType(User),
      () => request.build(User),
      () => job.serviceByType(User),
    ]
  ) {
    assertThrows(use, IocError, 'the scope "request" has been destroyed');
  }
});

Deno.test("shutdown destroys the scopes left open, innermost first", async () => {
  const log = [];
  const registry = await withScopes((b) =>
    b.onScopeDestroy("*", (c) => c.add((scope) => log.push(scope.id)))
  );
  registry.rootScope.createChild("request").createChild("job");
  await registry.shutdown();
  assertEquals(log, ["job", "request", "root"]);
});
