import { assert, assertEquals, assertMatch } from "@std/assert";
import { createClient } from "redis";
import { RedisSessionStore, SessionStore } from "@bedstead/bedstead";
import { findProgram, testWith } from "../support/programs.ts";
import { tempFolder } from "../support/folder.ts";
import { sessionApp, Visitor } from "./session_app.ts";
import { until } from "./web_app.ts";

/** A Redis of the test's own, on a free port, with a client. */
async function startRedis(program: string) {
  const folder = tempFolder();
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const { port } = probe.addr;
  probe.close();
  const args = [
    "--bind",
    "127.0.0.1",
    "--port",
    `${port}`,
    "--dir",
    folder.path,
    "--appendonly",
    "yes",
  ];
  const client = createClient({
    socket: { host: "127.0.0.1", port, reconnectStrategy: 20 },
  })
    .on("error", () => {});
  let process: Deno.ChildProcess | undefined;
  const redis = {
    client,
    start: () =>
      process = new Deno.Command(program, { args, stdout: "null" }).spawn(),
    async stop() {
      process?.kill();
      await process?.status;
      process = undefined;
    },
    async [Symbol.asyncDispose]() {
      client.destroy();
      await redis.stop();
      folder[Symbol.dispose]();
    },
  };
  redis.start();
  await client.connect();
  return redis;
}

function redisTest(name: string, test) {
  testWith("Redis", findProgram("redis-server"), name, async (program) => {
    await using redis = await startRedis(program);
    await test(redis);
  });
}

function instance(client, config = {}, options = {}) {
  return sessionApp(config, {
    ...options,
    define: (builder) =>
      builder.addService(SessionStore).withBuilder(() =>
        new RedisSessionStore(client)
      ),
  });
}

redisTest("two instances share a login through Redis", async ({ client }) => {
  await using one = instance(client);
  await using two = instance((command) => client.sendCommand(command));
  const ann = new Visitor();
  await ann.get(one, "/user");
  assertEquals(await client.keys("*"), []);
  await ann.get(one, `/flash/${"é".repeat(5000)}`);
  const beforeLogin = new Visitor(ann.cookie);
  await ann.get(one, "/login/Ann");
  assertEquals(await ann.get(two, "/user"), "Ann");
  assertEquals(await beforeLogin.get(two, "/user"), "undefined");
  assertEquals(await ann.get(two, "/notice"), `<p>${"é".repeat(5000)}</p>`);

  const [key, ...others] = await client.keys("session:*");
  assertEquals(others, []);
  assert(await client.ttl(key) > 1_209_000);
  await client.set(key, '{"v":1,"values":{"user":"Frozen"},"flash":{}}');
  assertEquals(await ann.get(one, "/user"), "Frozen");

  const copy = new Visitor(ann.cookie);
  await ann.get(two, "/logout");
  assertEquals(await copy.get(one, "/user"), "undefined");
  assertEquals(await client.keys("*"), []);
});

redisTest("a slow request does not undo a logout", async ({ client }) => {
  const ann = new Visitor();
  await using app = instance(client, {}, {
    async run(session) {
      await session.get("user");
      await new Visitor(ann.cookie).get(app, "/logout");
      session.set("seen", true);
    },
  });
  await ann.get(app, "/login/Ann");
  await ann.get(app, "/run");
  assertEquals(await ann.get(app, "/user"), "undefined");
});

redisTest(
  "without Redis, only requests that need it fail, until it is back",
  async (redis) => {
    await using app = instance(redis.client);
    const ann = new Visitor();
    await ann.get(app, "/login/Ann");
    await redis.stop();
    await until(() => !redis.client.isReady);
    assertEquals(await ann.get(app, "/user"), 503);
    assertEquals(await ann.get(app, "/login/Bob"), 503);
    assertEquals(await ann.get(app, "/plain"), "plain");
    assertEquals(await new Visitor().get(app, "/user"), "undefined");
    redis.start();
    await until(async () => await ann.get(app, "/user") === "Ann");
    assertEquals(app.log.length, 2);
    assertMatch(
      app.log.join(),
      /^Cannot use the session store.*The session store is back$/s,
    );
  },
);

redisTest(
  "a Redis that hangs costs a request no more than the timeout",
  async ({ client }) => {
    await using app = instance(client, { "pillow.session.storeTimeout": 0.05 });
    await client.sendCommand(["CLIENT", "PAUSE", "60000", "WRITE"]);
    assertEquals(await new Visitor().get(app, "/login/Ann"), 503);
    assertMatch(app.log[0], /No answer in 50 ms/);
  },
);
