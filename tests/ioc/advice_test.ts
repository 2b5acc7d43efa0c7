import { Advise, inject, IocError } from "@bedstead/bedstead/ioc";
import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { start, tick } from "./registry.ts";

class BaseDAO {
  inherited() {
    return "base";
  }
}

class OrderDAO extends BaseDAO {
  #total = 0;
  get total() {
    return this.#total;
  }
  set total(total) {
    this.#total = total;
  }
  add(n) {
    if (n < 0) throw new RangeError("negative");
    return this.#total += n;
  }
  async addLater(n) {
    await tick();
    return this.add(n);
  }
  self() {
    return this;
  }
  *[Symbol.iterator]() {
    yield this.#total;
  }
}

function advising(options, ...advice) {
  return class AppModule {
    @Advise(options)
    advise(advisors) {
      for (const advisor of advisors) {
        advice.forEach((each) => advisor.addAdvice(each));
      }
    }
  };
}

async function advised(...advice) {
  const { rootScope } = await start((b) =>
    b.addModule(advising({ serviceId: "*DAO" }, ...advice)).addService(OrderDAO)
  );
  return rootScope.serviceByType(OrderDAO);
}

Deno.test("advice can change arguments and results, catch errors and skip the call", async () => {
  assertEquals(
    (await advised((call) => (call.args[0] *= 2, call.invoke() + 1))).add(5),
    11,
  );
  assertEquals(
    (await advised((call) => (call.args = [7], call.invoke()))).add(5),
    7,
  );
  assertEquals(
    await (await advised((call) => call.invoke().catch(() => "caught")))
      .addLater(-1),
    "caught",
  );
  const skipped = await advised(() => "skipped");
  assertEquals([skipped.add(5), skipped.inherited(), skipped.total], [
    "skipped",
    "skipped",
    0,
  ]);
});

Deno.test("the facade keeps private fields, accessors and instanceof, and not self-calls", async () => {
  const calls = [];
  const dao = await advised((
    call,
  ) => (calls.push(call.methodName), call.invoke()));
  assertInstanceOf(dao, OrderDAO);
  assertStrictEquals(dao.constructor, OrderDAO);
  assertStrictEquals(dao.add, dao.add);
  dao.total = 1;
  assertEquals(await dao.addLater(2), 3);
  assertEquals([...dao], [3]);
  assertStrictEquals(dao.self(), dao);
  dao.toString();
  assertEquals(calls, ["addLater", "self"]);
});

Deno.test("the last advice is outermost, and a retry runs the inner advice again", async () => {
  const log = [];
  const dao = await advised(
    (call) => (log.push(call.args[0]++), call.invoke()),
    (call) => (log.push("outer"), call.invoke(), call.invoke()),
  );
  assertEquals(dao.add(1), 4);
  assertEquals(log, ["outer", 1, 1]);
});

Deno.test("around leaves a method as sync or async as it was", async () => {
  const log = [];
  const dao = await advised((call) =>
    call.around({
      before: () => log.push("begin"),
      after: (result) => log.push(`commit ${result}`),
      error: (error) => log.push(`rollback ${error.message}`),
    })
  );
  assertEquals(dao.add(1), 1);
  assertThrows(() => dao.add(-1), RangeError);
  assertEquals(await dao.addLater(1), 2);
  await assertRejects(() => dao.addLater(-1), RangeError);
  assertEquals(
    log.join(),
    "begin,commit 1,begin,rollback negative,begin,commit 2,begin,rollback negative",
  );
});

Deno.test("advice matches by type, runs its method once, and may inject what it advises", async () => {
  const seen = [];
  class AppModule {
    @Advise({ serviceType: BaseDAO })
    advise(advisors, dao = inject(OrderDAO)) {
      seen.push(
        advisors.map((a) => `${a.serviceDef.id}.${a.methodName}`),
        dao.total,
      );
    }
  }
  const { rootScope } = await start((b) =>
    b.addModule(AppModule).addService(OrderDAO)
  );
  const dao = rootScope.serviceByType(OrderDAO);
  dao.add(1);
  dao.add(1);
  assertEquals(seen, [[
    "OrderDAO.add",
    "OrderDAO.addLater",
    "OrderDAO.self",
    "OrderDAO.inherited",
  ], 0]);
});

Deno.test("frozen objects, maps and plain values can be advised", async () => {
  const { rootScope } = await start((b) => {
    b.addModule(advising({ serviceId: "my*" }, (call) => `<${call.invoke()}>`));
    b.addService().withId("myFrozen").withBuilder(() =>
      Object.freeze({ n: 1, get: () => "x" })
    );
    b.addService().withId("myMap").withBuilder(() => new Map([["k", "v"]]));
    b.addService().withId("myNumber").withBuilder(() => 4);
  });
  assertEquals(rootScope.serviceById("myFrozen").get(), "<x>");
  assertEquals(Object.keys(rootScope.serviceById("myFrozen")), ["n", "get"]);
  assertEquals([
    rootScope.serviceById("myMap").get("k"),
    rootScope.serviceById("myMap").size,
  ], ["<v>", 1]);
  assertEquals(rootScope.serviceById("myNumber"), 4);
});

Deno.test("advice that matches nothing is an error unless it is optional", async () => {
  await assertRejects(
    () => start((b) => b.addModule(advising({ serviceId: "*DAO" }))),
    IocError,
    "matches no service",
  );
  await start((b) =>
    b.addModule(advising({ serviceType: OrderDAO, optional: true }))
  );
  assertThrows(
    () => advising({ serviceId: "a", serviceType: OrderDAO }),
    TypeError,
    "not both",
  );
});
