import { contributions, IocError } from "@bedstead/bedstead/ioc";
import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { start } from "./registry.ts";

class Feed {
  contributions = contributions();
  constructor(readonly food = "fish") {}
  serve() {}
}
class FancyFeed extends Feed {}

Deno.test("an override changes only what it states, and contributions survive", async () => {
  const { rootScope: root } = await start((b) => {
    b.overrideServiceType(Feed).withImplType(FancyFeed).addAlias("new");
    b.addService(Feed).withCtorArgs(["krill"]).addAlias("old");
    b.contributeToService("feed", (config) => config.set("k", "v"));
  });
  const feed = root.serviceByType(Feed);
  assertInstanceOf(feed, FancyFeed);
  assertEquals([feed.food, [...feed.contributions]], ["krill", [["k", "v"]]]);
  assertStrictEquals(root.serviceById("new"), feed);
  assertEquals(root.serviceById("old", { optional: true }), undefined);
});

Deno.test("an override can be overridden, in any order", async () => {
  const { rootScope: root } = await start((b) => {
    b.overrideService("second").withCtorArgs(["third"]);
    b.overrideService("Feed.override").withOverrideId("second").withImplType(
      FancyFeed,
    );
    b.overrideService("Feed").withBuilder(() => "first");
    b.addService(Feed);
  });
  assertEquals(root.serviceByType(Feed), root.serviceById("Feed"));
  assertInstanceOf(root.serviceByType(Feed), FancyFeed);
  assertEquals(root.serviceByType(Feed).food, "third");
});

Deno.test("bad overrides stop the start", async () => {
  const fails = (define, message) =>
    assertRejects(
      () => start((b) => (b.addService(Feed), define(b))),
      IocError,
      message,
    );
  await fails(
    (b) => (b.overrideService("Feed"), b.overrideServiceType(Feed)),
    'Override "Feed.override" instead',
  );
  await fails(
    (b) => b.overrideService("Fed"),
    'no such service. Did you mean "Feed"?',
  );
  await fails((b) => b.overrideServiceType(FancyFeed), "no such service");
  await fails(
    (b) => b.overrideService("Feed").withOverrideId("feed"),
    "is taken",
  );
  await fails(
    (b) => b.overrideService("Feed").withImplType(class Rock {}),
    '"Rock" does not fit "Feed", as it lacks "serve"',
  );
});

Deno.test("an optional override of nothing does nothing", async () => {
  const { rootScope: root } = await start((b) => {
    b.overrideService("Feed").optional().withCtorArgs([]);
    b.overrideServiceType(Feed).optional();
  });
  assertEquals(root.serviceById("Feed", { optional: true }), undefined);
});

Deno.test("decorators wrap in order, and build hooks see the result but not autobuilds", async () => {
  const seen = [];
  const { rootScope: root } = await start((b) => {
    b.addService().withId("word").addAlias("term").withBuilder(() => "x");
    b.decorateService(
      "w*",
      (config) => config.set("round", (word) => `(${word})`),
    );
    b.decorateService(
      "t?rm",
      (config) => config.set("square", (word) => `[${word}]`).before("round"),
    );
    b.onServiceBuild(
      "*",
      (config) =>
        config.add((value, scope, def) => seen.push([def.id, scope.id, value])),
    );
  });
  seen.length = 0;
  assertEquals(root.serviceById("word"), "([x])");
  root.build(class {});
  assertEquals(seen, [["word", "root", "([x])"]]);
});

Deno.test("a glob that matches nothing, or a decorator that returns nothing, is an error", async () => {
  await assertRejects(
    () => start((b) => b.decorateService("Fe.d", () => {})),
    IocError,
    "matches no service",
  );
  await assertRejects(
    () => start((b) => b.onScopeCreate("job", () => {})),
    IocError,
    "Available scopes: root",
  );
  const { rootScope: root } = await start((b) => {
    b.addService(Feed);
    b.decorateService("Feed", (config) => config.add(() => {}));
  });
  assertThrows(
    () => root.serviceByType(Feed),
    IocError,
    "a decorator returned nothing",
  );
});
