import { autobuild, contributions, IocError } from "@bedstead/bedstead/ioc";
import {
  assert,
  assertEquals,
  assertFalse,
  assertRejects,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { start } from "./registry.ts";

class Menu {
  contributions = contributions();
}

async function gather(...contributors) {
  const { rootScope } = await start((b) => {
    b.addService(Menu);
    for (const each of contributors) b.contributeToServiceType(Menu, each);
  });
  return rootScope.serviceByType(Menu).contributions;
}
const values = async (...contributors) =>
  [...(await gather(...contributors)).values()].join("");
const abc = (c) => ["a", "b", "c"].forEach((key) => c.set(key, key));
const fails = (message, ...contributors) =>
  assertRejects(() => gather(...contributors), IocError, message);

Deno.test("contributions keep their order, and are read-only", async () => {
  assertEquals(await values(), "");
  assertEquals(await values(abc, (c) => (c.add("d"), c.add("e"))), "abcde");
  const map = await gather(abc);
  assertThrows(() => map.set("x", 1), TypeError, "read-only");
});

Deno.test("before pulls an entry up, and after leaves it late", async () => {
  assertEquals(await values(abc, (c) => c.set("x", "x").before("B")), "axbc");
  assertEquals(await values(abc, (c) => c.set("x", "x").after("a")), "abcx");
  assertEquals(
    await values((c) => c.set("x", "x").after("b").before("c"), abc),
    "abxc",
  );
  assertEquals(
    await values(abc, (c) => c.set("x", "x").before("z", { optional: true })),
    "abcx",
  );
});

Deno.test("a placeholder orders others and never arrives", async () => {
  assertEquals(
    await values(
      (c) => c.set("z", "z").after("mid"),
      (c) => c.set("a", "a").before("mid"),
      (c) => c.addPlaceholder("mid"),
    ),
    "az",
  );
});

Deno.test("inOrder chains its entries, and its constraints bind them all", async () => {
  const block = (c) => c.inOrder(() => (c.set("x", "x"), c.set("y", "y")));
  assertEquals(await values(abc, (c) => block(c).before("b")), "axybc");
  assertEquals(
    await values(block, (c) => c.set("m", "m").after("x").before("y")),
    "xmy",
  );
  await fails(
    "must come before the next",
    block,
    (c) => c.set("m", "m").after("y").before("x"),
  );
});

Deno.test("an override keeps the key, and can move, whichever module is first", async () => {
  assertEquals([...await gather((c) => c.overrideValue("B", "2"), abc)], [
    ["a", "a"],
    ["b", "2"],
    ["c", "c"],
  ]);
  assertEquals(
    await values(abc, (c) => c.overrideValue("a", "1").after("c")),
    "bc1",
  );
  assertEquals(
    await values(
      abc,
      (c) => c.set("x", "x").before("a"),
      (c) => c.overrideValue("x", "y").after("c"),
    ),
    "abcy",
  );
});

Deno.test("overrides and removals chain by their own keys", async () => {
  assertEquals(
    await values(
      (c) => c.overrideValue("two", "3"),
      (c) => c.overrideValue("b.override", "2", "two"),
      (c) => c.remove("b"),
      abc,
    ),
    "a3c",
  );
  assertEquals(
    await values(abc, (c) => c.remove("b"), (c) => c.set("x", "x").before("b")),
    "axc",
  );
});

Deno.test("keys may be numbers or classes", async () => {
  const map = await gather(
    (c) => (c.set(404, "a"), c.set(Menu, "b").before(404)),
    (c) => c.overrideValue(404, "c"),
  );
  assertEquals([...map], [[Menu, "b"], [404, "c"]]);
  await fails("keys are not strings", (c) => (c.set(404, "a"), c.add("b")));
});

Deno.test("bad contributions say what is wrong", async () => {
  await fails(
    'has set it to "a". Use "overrideValue"',
    abc,
    (c) => c.set(" A ", 1),
  );
  await fails(
    'Override "a.override" instead',
    abc,
    (c) => (c.remove("a"), c.overrideValue("a", 1)),
  );
  await fails(
    'the override key "b" is taken',
    abc,
    (c) => c.overrideValue("a", 1, "b"),
  );
  await fails(
    'Did you mean "soup"?\nAvailable keys: soup',
    (c) => (c.set("soup", 1), c.remove("sop")),
  );
  await fails(
    'to come after "sop", but there is no such key',
    (c) => c.set("soup", 1).after("sop"),
  );
  await fails("a -> a", (c) => c.set("a", 1).before("a"));
  await fails(
    "a -> b -> c -> x -> a",
    abc,
    (c) => c.set("x", 1).after("c").before("a"),
  );
  await fails("it gave a promise", () => Promise.resolve());
  await fails("the key is undefined", (c) => c.set(undefined, 1));
});

Deno.test("a repeated key does not show a secret", async () => {
  for (
    const [key, value] of [["db.password", "hunter2"], [
      "db",
      "pg://u:hunter2@h",
    ], ["db", { p: "hunter2" }]]
  ) {
    const error = await fails(
      "has set it",
      (c) => (c.set(key, value), c.set(key, "")),
    );
    assertFalse(error.message.includes("hunter2"));
  }
});

Deno.test("a contribution that would be lost is an error", async () => {
  let kept;
  await gather((c) => void (kept = c));
  assertThrows(() => kept.set("late", 1), IocError, "it has returned");

  class Deaf {}
  const { rootScope } = await start((b) => {
    b.addService(Deaf);
    b.contributeToService("Deaf", abc).contributeToService("Absent", abc, {
      optional: true,
    });
  });
  assertThrows(
    () => rootScope.serviceByType(Deaf),
    IocError,
    'never calls "contributions()"',
  );
  assertThrows(
    () => rootScope.build(Menu),
    IocError,
    "only a service has them",
  );
  await assertRejects(
    () => start((b) => b.contributeToServiceType(Menu, abc)),
    IocError,
    "no such service",
  );
});

Deno.test("a builder may autobuild the service that takes the contributions", async () => {
  const { rootScope } = await start((b) => {
    b.addService(Menu).withBuilder(() => autobuild(Menu));
    b.contributeToServiceType(Menu, abc);
  });
  assertEquals(rootScope.serviceByType(Menu).contributions.size, 3);
});

const graphs = fc.integer({ min: 1, max: 9 }).chain((size) =>
  fc.array(
    fc.tuple(
      fc.nat(size - 1),
      fc.constantFrom("before", "after"),
      fc.nat(size - 1),
    ),
    { maxLength: 10 },
  )
    .map((edges) => ({ size, edges }))
);

Deno.test("any constraints are all met, or else a real cycle is shown", async () => {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(graphs, async ({ size, edges }) => {
      const keys = Array.from({ length: size }, (_, key) => key);
      const pairs = edges.map(([a, side, b]) =>
        side === "before" ? [a, b] : [b, a]
      );
      const result = await gather(...keys.map((key) => (c) => {
        const entry = c.set(key, key);
        for (const [from, side, to] of edges) if (from === key) entry[side](to);
      })).catch((error) => error);
      outcomes.add(result.constructor);
      if (result instanceof IocError) {
        const path = result.message.match(/\d( -> \d)+/)[0].split(" -> ").map(
          Number,
        );
        assertEquals(path[0], path.at(-1));
        path.slice(1).forEach((to, i) =>
          assert(pairs.some(([a, b]) => a === path[i] && b === to))
        );
        return;
      }
      const order = [...result.keys()];
      assertEquals(edges.length === 0 ? order : order.toSorted(), keys);
      for (const [a, b] of pairs) assert(order.indexOf(a) < order.indexOf(b));
    }),
    { seed: 3, numRuns: 400 },
  );
  assertEquals(outcomes.size, 2);
});
