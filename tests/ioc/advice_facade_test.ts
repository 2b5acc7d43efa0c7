import { Advise, IocError, Logger } from "@bedstead/bedstead/ioc";
import {
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { memoryLogger, start, tick } from "./registry.ts";

async function advisedBuilt(build, advice, logger = memoryLogger()) {
  class AppModule {
    @Advise({ serviceId: "it" })
    advise(advisors) {
      if (advice) advisors.forEach((each) => each.addAdvice(advice));
    }
  }
  const { rootScope } = await start((b) => {
    b.addModule(AppModule);
    b.addService().withId("it").withBuilder(build);
    b.overrideServiceType(Logger).withBuilder(() => logger);
  });
  return rootScope.serviceById("it");
}

Deno.test("advice that only invokes leaves all that code can observe of a method", async () => {
  class Store {
    #rows = [1];
    sql = Object.assign((text) => text, { end: () => "ended" });
    bound = function (_a, _b) {
      return this.#rows;
    };
    get formatter() {
      return Math.round;
    }
    get me() {
      return this;
    }
    count(_a, _b, _c) {
      return this.#rows.length;
    }
    async open() {
      return await this;
    }
    *rows() {
      yield* this.#rows;
    }
    async *stream() {}
    grow() {
      this.#rows.push(0);
      return this;
    }
  }
  const observe = (method) => [
    method.name,
    method.length,
    method.constructor,
    Object.prototype.toString.call(method),
    Object.keys(method),
    String(method),
  ];
  for (const advice of [undefined, (call) => call.invoke()]) {
    const real = new Store();
    const store = await advisedBuilt(() => real, advice);
    for (const name of ["sql", "bound", "count", "open", "rows", "stream"]) {
      assertEquals(observe(store[name]), observe(real[name]));
    }
    assertEquals([store.sql("a"), store.sql.end(), store.bound()], [
      "a",
      "ended",
      [1],
    ]);
    assertEquals(store.sql === real.sql, advice === undefined);
    assertStrictEquals(store.formatter, Math.round);
    assertStrictEquals(store.me, store);
    assertStrictEquals(await store.open(), store);
    assertEquals(store.count.call(new Store().grow()), 2);
    const { count } = store;
    store.count = count;
    assertStrictEquals(real.count, Store.prototype.count);
  }
});

Deno.test("a frozen function and a read-only method can be advised", async () => {
  const wrap = (call) => `<${call.invoke()}>`;
  const sql = await advisedBuilt(
    () => Object.freeze(Object.assign(() => "row", { end: () => "end" })),
    wrap,
  );
  assertEquals([sql(), sql.end()], ["row", "<end>"]);
  const locked = await advisedBuilt(
    () => Object.defineProperty({}, "get", { value: () => "x" }),
    wrap,
  );
  assertEquals(locked.get(), "<x>");
});

Deno.test("around spans a generator's run, however it is made, read and left", async () => {
  const reading = fc.array(fc.constantFrom("next", "return", "throw"), {
    maxLength: 6,
  });
  const kind = fc.constantFrom("sync", "async", "handsOn", "handsOnAsync");
  await fc.assert(
    fc.asyncProperty(
      kind,
      fc.boolean(),
      reading,
      async (name, fails, steps) => {
        async function run(isAdvised) {
          const log = [];
          const service = {
            *sync() {
              log.push(`got ${yield 1}`);
              if (fails) throw new Error("disk full");
              return "done";
            },
            async *async() {
              return yield* service.sync();
            },
            handsOn: () => service.sync(),
            handsOnAsync: () => service.async(),
          };
          const marks = [];
          const mark = (text) => () => void marks.push([text, log.length]);
          const around = {
            before: mark("begin"),
            after: mark("commit"),
            error: mark("rollback"),
          };
          const items =
            (isAdvised
              ? await advisedBuilt(() => service, (call) => call.around(around))
              : service)[name]();
          const seen = [];
          for (const step of [...steps, "return"]) {
            try {
              seen.push(await items[step](step));
            } catch (error) {
              seen.push({ thrown: String(error) });
            }
          }
          return { seen, log, marks };
        }
        const [plain, { seen, log, marks }] = [
          await run(false),
          await run(true),
        ];
        assertEquals([seen, log], [plain.seen, plain.log]);
        const hasBegun = steps[0] === "next" || name.startsWith("handsOn");
        const ending = seen.find((step) => step.done !== false);
        assertEquals(
          marks,
          hasBegun
            ? [["begin", 0], [
              ending.thrown ? "rollback" : "commit",
              log.length,
            ]]
            : [],
        );
      },
    ),
    { seed: 16, numRuns: 200 },
  );
});

Deno.test("an async callback on a sync method still runs in turn, and is warned of once", async () => {
  for (const callback of ["before", "after", "error"]) {
    const logger = memoryLogger();
    const log = [];
    const work = () => {
      if (callback === "error") throw new RangeError();
    };
    const service = await advisedBuilt(
      () => ({
        save: work,
        later: async () => await work(),
        handsOn: () => tick().then(work),
      }),
      (call) =>
        call.around({
          [callback]: () => tick().then(() => log.push(callback)),
        }),
      logger,
    );
    for (const name of ["later", "handsOn", "save", "save"]) {
      await service[name]().catch((error) =>
        assertInstanceOf(error, RangeError)
      );
    }
    assertEquals(log.length, 4);
    assertEquals(logger.lines.length, 1);
    assertStringIncludes(
      logger.lines[0],
      `"it.save" is not async, but the "${callback}"`,
    );
  }
});

Deno.test("around leaves a query builder its methods, and runs it only when it is awaited", async () => {
  const log = [];
  class Query {
    #filters;
    constructor(filters = []) {
      this.#filters = filters;
    }
    where(filter) {
      this.#filters.push(filter);
      return this;
    }
    limit(count) {
      return new Query([...this.#filters, count]);
    }
    toSQL() {
      return this.#filters.join();
    }
    then(resolve, reject) {
      log.push(`run ${this.toSQL()}`);
      if (this.#filters.includes("bad")) reject(new RangeError());
      else resolve(this.toSQL());
    }
  }
  const dao = await advisedBuilt(
    () => ({ all: () => new Query() }),
    (call) =>
      call.around({
        after: (rows) => log.push(`after ${rows}`),
        error: () => log.push("error"),
      }),
  );
  const query = dao.all().where("a");
  await tick();
  assertInstanceOf(query, Query);
  assertEquals([query.toSQL(), log], ["a", []]);
  assertEquals([await query.limit(1), await query.limit(2)], ["a,1", "a,2"]);
  await assertRejects(async () => await dao.all().where("bad"), RangeError);
  assertEquals(log, ["run a,1", "after a,1", "run a,2", "run bad", "error"]);
});

Deno.test("around keeps the members of a promise and a generator, and follows a promise that nobody awaits", async () => {
  class Cancellable extends Promise {
    cancel() {
      return "cancelled";
    }
  }
  const results = [];
  const it = await advisedBuilt(() => ({
    load: () => Object.assign(Promise.resolve(1), { abort: () => "aborted" }),
    send: () => Cancellable.resolve(2),
    rows: () => Object.assign((function* () {})(), { total: 3 }),
  }), (call) => call.around({ after: (result) => results.push(result) }));
  assertEquals(
    [it.load().abort(), it.send().cancel(), it.rows().total],
    ["aborted", "cancelled", 3],
  );
  await tick();
  assertEquals(results, [1, 2]);
});

Deno.test("an advised service can be given to itself, inherited from and frozen", async () => {
  class Tally {
    #count = 1;
    label = "own";
    reset = () => 0;
    equals(other) {
      return other === this && other.#count === this.#count;
    }
  }
  const tally = await advisedBuilt(() => new Tally(), (call) => call.invoke());
  assertEquals(tally.equals(tally), true);
  const heir = Object.create(tally);
  heir.label = "heir's";
  assertEquals([tally.label, heir.label], ["own", "heir's"]);
  Object.defineProperty(tally, "added", { value: () => "added" });
  assertEquals(tally.added(), "added");
  Object.freeze(tally);
  assertThrows(() => tally.reset(), IocError, "in its constructor or builder");
});
