import {
  contributions,
  inject,
  injectAsync,
  IocError,
} from "@bedstead/bedstead/ioc";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { start } from "./registry.ts";

const SIZE = 10_000;

function chain(builderOf) {
  return start((b) => {
    for (let n = 0; n < SIZE; n++) {
      b.addService().withId(`s${n}`).withBuilder(builderOf(n));
    }
  });
}

Deno.test("a chain of 10,000 services builds each once, and is disposed of in order", async () => {
  const disposed = [];
  const registry = await chain((n) => () => ({
    depth: n === SIZE - 1 ? 1 : inject(`s${n + 1}`).depth + 1,
    [Symbol.dispose]: () => disposed.push(n),
  }));
  assertEquals(registry.rootScope.serviceById("s0").depth, SIZE);
  await registry.shutdown();
  assertEquals(disposed, Array.from({ length: SIZE }, (_, n) => n));
});

Deno.test("a cycle through 10,000 services is shown whole", async () => {
  const { rootScope } = await chain((n) => () => inject(`s${(n + 1) % SIZE}`));
  const error = assertThrows(
    () => rootScope.serviceById("s0"),
    IocError,
    "s0 -> s1 -> s2",
  );
  assertStringIncludes(error.message, "s9999 -> s0.");
});

Deno.test("a chain of 10,000 async builders starts", async () => {
  const { rootScope } = await chain((n) => async () =>
    n === SIZE - 1 ? 1 : await injectAsync(`s${n + 1}`) + 1
  );
  assertEquals(rootScope.serviceById("s0"), SIZE);
});

Deno.test("10,000 contributions, and as many overrides, can form one chain", async () => {
  const { rootScope } = await start((b) => {
    b.addService().withId("list").withBuilder(() => contributions());
    b.contributeToService("list", (c) => {
      for (let n = 0; n < SIZE; n++) {
        c.set(`k${n}`, n).after(`k${n + 1}`, { optional: true });
        c.overrideValue(n === 0 ? "k9999" : `o${n - 1}`, -n, `o${n}`);
      }
    });
  });
  const list = [...rootScope.serviceById("list").values()];
  assertEquals([list.length, list[0], list[1], list.at(-1)], [
    SIZE,
    -9999,
    9998,
    0,
  ]);
});

Deno.test("builders that catch errors do not cut a long chain short", async () => {
  const rethrow = () => {
    throw new Error("wrapped");
  };
  for (const recover of [() => NaN, rethrow]) {
    const { rootScope } = await chain((n) => () => {
      try {
        return n === SIZE - 1 ? 1 : inject(`s${n + 1}`) + 1;
      } catch {
        return recover();
      }
    });
    assertEquals(rootScope.serviceById("s0"), SIZE);
  }
});

Deno.test("a failure at the far end of a long chain reaches the builder that catches it", async () => {
  const { rootScope } = await chain((n) => () => {
    if (n === SIZE - 1) throw new Error("far");
    try {
      return inject(`s${n + 1}`);
    } catch (error) {
      if (n === 300) return error.cause.message;
      throw error;
    }
  });
  assertEquals(rootScope.serviceById("s0"), "far");
});
