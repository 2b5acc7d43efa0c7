import { inject, injectAsync, IocError } from "@bedstead/bedstead/ioc";
import {
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { start, tick } from "./registry.ts";

const define = (b, id, builder) =>
  b.addService().withId(id).withBuilder(builder);

Deno.test("an async builder runs once, at start-up, for all who wait on it", async () => {
  let calls = 0;
  const { rootScope: root } = await start((b) => {
    define(
      b,
      "both",
      async () => await Promise.all([injectAsync("db"), injectAsync("db")]),
    );
    define(b, "db", async () => (await tick(), { n: ++calls }));
    b.decorateService("db", (c) => c.add((db) => ({ ...db, decorated: true })));
  });
  assertEquals(calls, 1);
  assertEquals(root.serviceById("db"), { n: 1, decorated: true });
  for (const db of root.serviceById("both")) {
    assertStrictEquals(db, root.serviceById("db"));
  }
});

Deno.test("injectAsync waits for what an ordinary service needs", async () => {
  class Repo {
    db = inject("db");
  }
  const { rootScope: root } = await start((b) => {
    b.addService(Repo);
    define(b, "cache", async () => (await injectAsync(Repo)).db);
    define(b, "db", async () => (await tick(), "open"));
  });
  assertEquals(root.serviceById("cache"), "open");
});

Deno.test("inject of an unfinished service says so, and names who asked", async () => {
  await assertRejects(
    () =>
      start((b) => {
        define(b, "cache", async () => (await tick(), inject("db")));
        define(b, "db", async () => await tick());
      }),
    IocError,
    'Cannot inject "db" into "cache": its async builder has not finished',
  );
});

Deno.test("a cycle of async builders is shown, and does not hang", async () => {
  await assertRejects(
    () =>
      start((b) => {
        define(b, "a", async () => await injectAsync("b"));
        define(b, "b", async () => (await tick(), injectAsync("a")));
      }),
    IocError,
    "a -> b -> a",
  );
  await assertRejects(
    () =>
      start((b) => {
        define(
          b,
          "top",
          async () => await Promise.all([injectAsync("x"), injectAsync("y")]),
        );
        define(b, "x", async () => (await tick(), injectAsync("y")));
        define(b, "y", async () => (await tick(), injectAsync("x")));
      }),
    IocError,
    "x -> y -> x",
  );
});

Deno.test("async work in the wrong place is explained", async () => {
  await assertRejects(
    () =>
      start((b) => {
        b.addScope("job");
        define(b, "db", async () => await tick()).withScope("job");
      }),
    IocError,
    'lives in "root"',
  );
  const { rootScope: root } = await start((b) =>
    define(b, "db", () => Promise.reject(new Error("x")))
  );
  assertThrows(
    () => root.serviceById("db"),
    IocError,
    'Declare the builder "async"',
  );
});

Deno.test("a failed start disposes of what it had built, late arrivals too", async () => {
  const log = [];
  const resource = (name) => ({ [Symbol.dispose]: () => log.push(name) });
  await assertRejects(
    () =>
      start((b) => {
        define(b, "first", async () => await resource("first"));
        define(
          b,
          "top",
          async () =>
            await Promise.all([injectAsync("slow"), injectAsync("bad")]),
        );
        define(b, "slow", async () => (await tick(), resource("slow")));
        define(
          b,
          "bad",
          async () => await Promise.reject(new Error("refused")),
        );
        b.onRegistryShutdown((c) => c.add(() => log.push("shutdown hook")));
      }),
    IocError,
    'Cannot build "bad": refused',
  );
  assertEquals(log.splice(0), ["slow", "first"]);

  await assertRejects(() =>
    start((b) => {
      define(b, "file", () => resource("file"));
      b.onRegistryStartup((c) =>
        c.add(() => (inject("file"), Promise.reject(new RangeError())))
      );
    }), RangeError);
  assertEquals(log, ["file"]);
});
