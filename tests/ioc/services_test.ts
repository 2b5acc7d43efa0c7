import {
  inject,
  injectLazy,
  IocError,
  Logger,
  Pod,
  token,
} from "@bedstead/bedstead/ioc";
import {
  assertEquals,
  assertInstanceOf,
  assertNotStrictEquals,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { start } from "./registry.ts";

class MailService {
  constructor(readonly host = "localhost") {}
}

Deno.test("a service is built once, on first use, and found by type, id or alias", async () => {
  let built = 0;
  class Base {}
  class Clock extends Base {
    n = ++built;
  }
  const { rootScope: root } = await start((b) =>
    b.addService(Clock).addAlias("time").addAliasType(Base)
  );
  assertEquals(built, 0);
  const clock = root.serviceByType(Clock);
  assertStrictEquals(root.serviceById("CLOCK"), clock);
  assertStrictEquals(root.serviceById("Time"), clock);
  assertStrictEquals(root.serviceByType(Base), clock);
  assertStrictEquals(root.run(() => inject("clock")), clock);
  assertEquals(built, 1);
});

Deno.test("a service takes an id, constructor arguments or a builder", async () => {
  const Greeting = token("Greeting");
  let calls = 0;
  const { rootScope: root } = await start((b) => {
    b.addService(MailService).withId("mail").withCtorArgs(["mx"]);
    b.addService(Greeting).withBuilder((scope) =>
      `${inject(MailService).host} in ${scope.id}`
    );
    b.addService().withId("null").withBuilder(() => null);
    b.addService().withId("void").withBuilder(() => void calls++);
  });
  assertEquals(root.serviceById("mail").host, "mx");
  assertEquals(root.serviceByType(Greeting), "mx in root");
  assertEquals(root.serviceById("null"), null);
  root.serviceById("void");
  root.serviceById("void");
  assertEquals(calls, 1);
});

Deno.test("a pod's FooImpl implements Foo", async () => {
  abstract class Store {}
  class StoreImpl extends Store {}
  class ClockImpl {}
  const Clock = token("Clock");
  const { rootScope: root } = await start((b) => {
    b.addModulesFromPod(
      new Pod({ root: import.meta.url, types: [{ StoreImpl, ClockImpl }] }),
    );
    b.addService(Store);
    b.addService(Clock);
  });
  assertInstanceOf(root.serviceByType(Store), StoreImpl);
  assertInstanceOf(root.serviceByType(Clock), ClockImpl);
  await assertRejects(
    () => start((b) => b.addService(Clock)),
    IocError,
    "Give it an implementation or a builder",
  );
});

Deno.test("an application may use the names of the built-in services", async () => {
  const own = class Logger {};
  const { rootScope: root } = await start((b) => b.addService(own));
  assertInstanceOf(root.serviceById("Logger"), own);
  assertInstanceOf(root.serviceById("ioc.Logger"), Logger);
});

Deno.test("a missing service names who asked, the nearest and what exists", async () => {
  class Mailer {}
  class SignUp {
    mailer = inject(Mailer);
  }
  class Home {
    signUp = inject(SignUp);
  }
  const { rootScope: root } = await start((b) => {
    b.addService(MailService);
    b.addService(SignUp);
  });
  const error = assertThrows(
    () => root.build(Home),
    IocError,
    'Cannot inject "Mailer" into "SignUp": no such service. Did you mean "MailService"?',
  );
  assertStringIncludes(error.message, "MailService, SignUp");
  assertEquals(error.trail, [
    'Building the service "SignUp"',
    'Building "Home"',
  ]);
  assertThrows(
    () => root.serviceById("RegistryMeta"),
    IocError,
    'Did you mean "ioc.RegistryMeta"?',
  );
});

Deno.test("asking for an implementation points at its type", async () => {
  class Dao {}
  class SqlDao extends Dao {}
  const { rootScope: root } = await start((b) => b.addService(Dao, SqlDao));
  assertThrows(
    () => root.serviceByType(SqlDao),
    IocError,
    'It implements "Dao"',
  );
  assertThrows(
    () => root.serviceByType(undefined),
    TypeError,
    "import each other",
  );
});

Deno.test("an optional lookup gives undefined, outside a scope too", async () => {
  const { rootScope: root } = await start(() => {});
  assertEquals(root.serviceByType(MailService, { optional: true }), undefined);
  assertEquals(root.serviceById("x", { optional: true }), undefined);
  assertEquals(
    root.run(() => inject(MailService, { optional: true })),
    undefined,
  );
  assertEquals(
    root.run(() => injectLazy(MailService, { optional: true })()),
    undefined,
  );
  assertEquals(inject(MailService, { optional: true }), undefined);
  assertThrows(() => inject(MailService), IocError, "no scope is active");
  assertThrows(
    () => root.run(() => injectLazy(MailService)),
    IocError,
    "no such service",
  );
});

Deno.test("two services of one type must be asked for by id", async () => {
  const { rootScope: root } = await start((b) => {
    b.addService(MailService).withId("a");
    b.addService(MailService).withId("b");
  });
  assertThrows(
    () => root.serviceByType(MailService),
    IocError,
    '"a", "b" all have that type',
  );
  assertNotStrictEquals(root.serviceById("a"), root.serviceById("b"));
});

Deno.test("a repeated id names both modules", async () => {
  class One {
    defineServices(b) {
      b.addService(MailService);
    }
  }
  class Two {
    defineServices(b) {
      b.addService(class {}).withId("x").addAlias("mailservice");
    }
  }
  await assertRejects(
    () => start((b) => b.addModules([One, Two])),
    IocError,
    'for "Two": "One" has used that id',
  );
});

Deno.test("a cycle shows its whole path, and injectLazy breaks it", async () => {
  class Entry {
    a = inject(A);
  }
  class A {
    b = inject(B);
  }
  class B {
    a = inject(A);
  }
  class Hen {
    egg = injectLazy(Egg);
  }
  class Egg {
    hen = inject(Hen);
  }
  const { rootScope: root } = await start((b) =>
    [Entry, A, B, Hen, Egg].forEach((type) => b.addService(type))
  );
  assertThrows(
    () => root.serviceByType(Entry),
    IocError,
    "Entry -> A -> B -> A",
  );
  const hen = root.serviceByType(Hen);
  assertStrictEquals(hen.egg().hen, hen);
});

Deno.test("a failed build keeps its cause, is wrapped once and is tried again", async () => {
  const cause = new RangeError("disk full");
  let fail = true;
  class Disk {
    constructor() {
      if (fail) throw cause;
    }
  }
  class User {
    disk = inject(Disk);
  }
  const { rootScope: root } = await start((b) =>
    [Disk, User].forEach((type) => b.addService(type))
  );
  const error = assertThrows(
    () => root.serviceByType(User),
    IocError,
    'Cannot build "Disk": disk full',
  );
  assertStrictEquals(error.cause, cause);
  assertStringIncludes(error.message, '[2] Building the service "User"');
  fail = false;
  assertInstanceOf(root.serviceByType(User).disk, Disk);
});

Deno.test("a thrown response passes through injection unwrapped", async () => {
  const response = new Response();
  const { rootScope: root } = await start(() => {});
  const thrown = assertThrows(() =>
    root.build(
      class {
        constructor() {
          throw response;
        }
      },
    )
  );
  assertStrictEquals(thrown, response);
});
