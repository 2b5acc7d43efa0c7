import { assertEquals } from "@std/assert";
import { SessionStore } from "@bedstead/bedstead";
import { sessionApp, Visitor } from "./session_app.ts";
import { until } from "./web_app.ts";

/** A store that never answers a save whose data has the word "hang". */
function hangingStore() {
  const store = {
    hung: 0,
    save(_key, data) {
      if (!data.includes("hang")) return Promise.resolve();
      store.hung++;
      return new Promise(() => {});
    },
  };
  const app = sessionApp({ "pillow.session.storeTimeout": 0.4 }, {
    define: (builder) =>
      builder.addService(SessionStore).withBuilder(() => store),
  });
  const logIn = (name) => new Visitor().get(app, `/login/${name}`);
  const logInMany = (name) => Promise.all(Array(5).fill(name).map(logIn));
  return {
    store,
    logIn,
    logInMany,
    [Symbol.asyncDispose]: () => app.shutdown(),
  };
}

Deno.test("a silent store is tried by one request at a time, until it answers", async () => {
  await using site = hangingStore();
  assertEquals(await site.logIn("hang"), 503);
  assertEquals(await site.logInMany("hang"), Array(5).fill(503));
  assertEquals(site.store.hung, 2);

  assertEquals(await site.logIn("Ann"), "undefined");
  assertEquals(await site.logInMany("Bob"), Array(5).fill("undefined"));
});

Deno.test("one late call fails no others while the store answers", async () => {
  await using site = hangingStore();
  const late = site.logIn("hang");
  await until(() => site.store.hung === 1);
  assertEquals(await site.logIn("Ann"), "undefined");
  assertEquals(await late, 503);
  assertEquals(await site.logInMany("Bob"), Array(5).fill("undefined"));
});
