import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import {
  HttpRequest,
  HttpResponse,
  HttpSession,
  inject,
  Route,
  Text,
} from "@bedstead/bedstead";
import { connect, sendRaw } from "./raw_socket.ts";
import { answer, originOf, statusOf, until, webApp } from "./web_app.ts";

const bytes = (text) => new TextEncoder().encode(text);
const pause = () => new Promise((resolve) => setTimeout(resolve, 5));

/** An app whose request-scoped `Connection` notes its disposal in `events`. */
function scopedApp(routesFor, options = {}) {
  const events = [];
  class Connection {
    name = inject(HttpRequest).url.search;
    [Symbol.dispose]() {
      events.push("disposed");
    }
  }
  const app = webApp(routesFor(() => inject(Connection), events), {
    ...options,
    define: (builder) => builder.addService(Connection).withScope("request"),
  });
  return Object.assign(app, { events });
}

function endless(connection, events) {
  return new Response(
    new ReadableStream({
      start: (controller) =>
        controller.enqueue(bytes(`data: ${connection().name}\n\n`)),
      cancel: () => void events.push(`cancelled ${connection().name}`),
    }),
    { headers: { "content-type": "text/event-stream" } },
  );
}

Deno.test("a streamed body runs in its request's scope, which ends after it", async () => {
  await using app = scopedApp((connection, events) => [
    new Route("/", () =>
      ReadableStream.from(async function* () {
        for (let i = 0; i < 3; i++) {
          await pause();
          yield connection().name;
        }
        events.push("sent");
      }())),
  ]);
  const origin = await originOf(app);
  assertEquals(
    await Promise.all([
      answer(fetch(`${origin}/?a`)),
      answer(app.fetch("/?b")),
    ]),
    ["200 ?a?a?a", "200 ?b?b?b"],
  );
  await until(() => app.events.length === 4);
  assertEquals([app.events[0], app.events[3]], ["sent", "disposed"]);
});

Deno.test("a client that leaves cancels the stream and ends the scope", async () => {
  await using app = scopedApp((
    ...args
  ) => [new Route("/", () => endless(...args))]);
  using socket = await connect(await originOf(app));
  await socket.write(
    "GET /?a HTTP/1.1\r\nHost: localhost\r\nAccept-Encoding: gzip\r\n\r\n",
  );
  assertStringIncludes(await socket.readUntil(/data: \?a/), "data: ?a");
  assertEquals(app.events, []);
  socket.close();
  await until(() => app.events.length === 2);
  assertEquals(app.events, ["cancelled ?a", "disposed"]);
  assertEquals(app.log, []);
});

Deno.test("a client that leaves before the answer leaks no stream", async () => {
  const gate = Promise.withResolvers();
  await using app = scopedApp((connection, events) => [
    new Route("/", async () => {
      events.push("asked");
      await gate.promise;
      return endless(connection, events);
    }),
  ]);
  using socket = await connect(await originOf(app));
  await socket.write("GET /?a HTTP/1.1\r\nHost: localhost\r\n\r\n");
  await until(() => app.events.length === 1);
  socket.close();
  await pause();
  gate.resolve();
  await until(() => app.events.length === 3);
  assertEquals(app.events, ["asked", "cancelled ?a", "disposed"]);
});

Deno.test("a generator that never yields again cannot keep its scope", async () => {
  await using app = scopedApp((connection) => [
    new Route("/", () =>
      ReadableStream.from(async function* () {
        yield connection().name;
        await new Promise(() => {});
      }())),
  ]);
  await statusOf(app.fetch("/?a"));
  await until(() => app.events.includes("disposed"));
});

Deno.test("a stream that is never sent is cancelled", async () => {
  await using app = scopedApp(
    (...args) => [new Route("/", () => endless(...args))],
    {
      middleware: {
        async replace(request, next) {
          const response = await next();
          return request.method === "HEAD" ? response : Text.fromPlain("other");
        },
      },
    },
  );
  assertEquals(await answer(app.fetch("/?a")), "200 other");
  assertEquals(await answer(app.fetch("/?b", { method: "HEAD" })), "200 ");
  await until(() => app.events.length === 4);
  assertEquals(app.events, [
    "cancelled ?a",
    "disposed",
    "cancelled ?b",
    "disposed",
  ]);
});

Deno.test("a stream that fails is logged and broken off", async () => {
  await using app = scopedApp((connection) => [
    new Route("/", () =>
      ReadableStream.from(async function* () {
        yield connection().name;
        await pause();
        throw new Error("Spilt");
      }())),
  ]);
  await assertRejects(() => answer(app.fetch("/?a")));
  await until(() => app.events.length === 1);
  assertEquals(app.log.length, 1);
  assertMatch(
    app.log[0],
    /^Cannot finish the response to GET \/\nError: Spilt/,
  );
});

Deno.test("headers and the session are closed once the response has begun", async () => {
  let response, session;
  await using app = webApp([
    new Route("/", () => {
      [response, session] = [inject(HttpResponse), inject(HttpSession)];
      return Text.fromPlain("");
    }),
  ], { config: { env: "test" } });
  await app.fetch("/");
  assert(response.hasBegun);
  for (
    const change of [
      () => response.headers.set("a", "b"),
      () => response.setCookie("a", "b"),
      () => response.statusCode = 201,
      () => session.set("a", 1),
    ]
  ) assertThrows(change, Error, "the response has begun");
});

function socketRoutes(connection, events) {
  return [
    new Route("/", () => {
      const { socket, response } = Deno.upgradeWebSocket(
        inject(HttpRequest).raw,
      );
      socket.onmessage = async ({ data }) =>
        socket.send(
          `${data} ${connection().name} ${await inject(HttpSession).get(
            "user",
          )}`,
        );
      socket.onclose = () => events.push(`closed ${connection().name}`);
      return response;
    }),
  ];
}

const next = (socket, type) =>
  new Promise((resolve) =>
    socket.addEventListener(type, resolve, { once: true })
  );

Deno.test("a WebSocket runs in its request's scope, which ends when it closes", async () => {
  await using app = scopedApp(socketRoutes, { config: { env: "test" } });
  const socket = new WebSocket(`${await originOf(app)}/?a`);
  await next(socket, "open");
  await pause();
  socket.send("hello");
  assertEquals((await next(socket, "message")).data, "hello ?a undefined");
  assertEquals(app.events, []);
  socket.close();
  await next(socket, "close");
  await until(() => app.events.length === 2);
  assertEquals(app.events, ["closed ?a", "disposed"]);
});

Deno.test("a WebSocket from another site is refused, and a dropped one ends", async () => {
  await using app = scopedApp(socketRoutes);
  const origin = await originOf(app);
  const handshake =
    "Host: localhost\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n" +
    "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\nOrigin: ";
  assertMatch(
    await sendRaw(origin, "GET /", `${handshake}http://example.test`),
    /^HTTP\/1.1 403/,
  );
  using socket = await connect(origin);
  await socket.write(
    `GET /?a HTTP/1.1\r\n${handshake}http://localhost\r\n\r\n`,
  );
  assertMatch(await socket.readUntil(/\r\n\r\n/), /^HTTP\/1.1 101/);
  socket.close();
  await until(() => app.events.includes("disposed"));
});

Deno.test("a shutdown ends event streams and WebSockets without waiting", async () => {
  await using app = scopedApp(
    (...args) => [
      ...socketRoutes(...args),
      new Route("/events", () => endless(...args)),
    ],
    { config: { "pillow.shutdownTimeout": 600 } },
  );
  const origin = await originOf(app);
  const socket = new WebSocket(`${origin}/?a`);
  await next(socket, "open");
  const [closed, events] = [
    next(socket, "close"),
    await fetch(`${origin}/events?b`),
  ];
  await app.shutdown();
  assertEquals((await closed).code, 1001);
  assertEquals(await answer(events), "200 data: ?b\n\n");
  assertEquals(app.events.filter((event) => event === "disposed").length, 2);
});

Deno.test("a request's services are disposed of once, even if the handler throws", async () => {
  await using app = scopedApp((connection) => [
    new Route("/", () => Promise.reject(new Error(connection().name))),
  ]);
  assertEquals(await statusOf(app.fetch("/")), 500);
  assertEquals(app.events, ["disposed"]);
});
