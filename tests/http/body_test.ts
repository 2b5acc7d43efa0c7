import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import {
  HttpRequest,
  inject,
  MiddlewarePipeline,
  Route,
  Text,
} from "@bedstead/bedstead";
import { connect } from "./raw_socket.ts";
import { answer, originOf, statusOf, until, webApp } from "./web_app.ts";

const FORM = "application/x-www-form-urlencoded";
const body = () => inject(HttpRequest).body;
const route = (path, read) =>
  new Route(path, async () => Text.fromJsonObj(await read()), "POST");
const ROUTES = [
  route("/json", () => body().json()),
  route("/text", () => body().text()),
  route("/form", async () => [...await body().form()]),
  route("/size", async () => (await body().bytes()).length),
  route("/raw", async () => (await inject(HttpRequest).raw.bytes()).length),
  route(
    "/stream",
    async () => (await new Response(body().stream()).bytes()).length,
  ),
];

function post(content, type?) {
  return {
    method: "POST",
    body: content,
    headers: type ? { "content-type": type } : {},
  };
}

/** A body with no Content-Length. */
function chunked(kibibytes, head = "") {
  return ReadableStream.from(function* () {
    if (head) yield new TextEncoder().encode(head);
    for (let i = 0; i < kibibytes; i++) yield new Uint8Array(1024).fill(97);
  }());
}

Deno.test("a body is read once, and may be asked for in every way", async () => {
  let first;
  await using app = webApp([route("/", async () => [
    await body().form() === first,
    await body().text(),
    (await body().bytes()).length,
    await inject(HttpRequest).raw.text(),
  ])], {
    middleware: {
      async peek(request, next) {
        first = await request.body.form();
        return next();
      },
    },
  });
  assertEquals(
    await answer(fetch(await originOf(app), post("name=Ann", FORM))),
    '200 [true,"name=Ann",8,"name=Ann"]',
  );
  assertEquals(first.get("name"), "Ann");
});

Deno.test("forms, JSON and charsets are decoded", async () => {
  await using app = webApp(ROUTES);
  const read = (path, ...args) => answer(app.fetch(path, post(...args)));
  assertEquals(
    await read("/form", "a=1+%2B%C3%A9&&a==&b", FORM),
    '200 [["a","1 +é"],["a","="],["b",""]]',
  );
  assertEquals(await read("/form", null), "200 []");
  assertEquals(await read("/json", '\uFEFF{"a":1}'), '200 {"a":1}');
  assertEquals(
    await read("/text", Uint8Array.of(0xE9), "text/plain; charset=latin1"),
    '200 "é"',
  );
});

Deno.test("a malformed body is the client's fault", async () => {
  await using app = webApp(ROUTES);
  const origin = await originOf(app);
  for (
    const [status, path, ...args] of [
      [400, "/json", "{"],
      [400, "/json", ""],
      [400, "/json", Uint8Array.of(34, 0xFF, 34)],
      [400, "/form", "a=%E0", FORM],
      [400, "/form", "a=%", FORM],
      [400, "/form", "x", "multipart/form-data"],
      [413, "/form", "a&".repeat(10_001), FORM],
      [415, "/form", "{}", "application/json"],
      [415, "/text", "x", "text/plain; charset=klingon"],
    ]
  ) {
    assertEquals(
      await statusOf(fetch(origin + path, post(...args))),
      status,
      `${path} ${args[1]}`,
    );
  }
  assertEquals(app.log, []);
});

Deno.test("an oversized body gets 413, with or without Content-Length", async () => {
  await using app = webApp(ROUTES, {
    config: {
      "pillow.body.maxSize": 102_400,
      "pillow.body.maxMultipartSize": 204_800,
    },
  });
  const origin = await originOf(app);
  const send = (path, ...args) => statusOf(fetch(origin + path, post(...args)));
  for (const path of ["/size", "/raw", "/stream"]) {
    assertEquals(await send(path, chunked(100)), 200, path);
    assertEquals(await send(path, new Uint8Array(102_401)), 413, path);
    assertEquals(await send(path, new Uint8Array(5_000_000)), 413, path);
    assertEquals(await send(path, chunked(5000)), 413, path);
  }
  const head =
    '--b\r\nContent-Disposition: form-data; name="a"; filename="a"\r\n\r\n';
  assertEquals(
    await send("/form", chunked(5000, head), "multipart/form-data; boundary=b"),
    413,
  );
});

Deno.test("a client that sends everything before it reads still gets the 413", async () => {
  await using app = webApp(ROUTES, {
    config: { "pillow.body.maxSize": 100_000 },
  });
  const content = "a".repeat(20_000_000);
  for (
    const rest of [
      `Content-Length: ${content.length}\r\n\r\n${content}`,
      `Transfer-Encoding: chunked\r\n\r\n${
        content.length.toString(16)
      }\r\n${content}\r\n0\r\n\r\n`,
    ]
  ) {
    using socket = await connect(await originOf(app));
    await socket.write(`POST /size HTTP/1.1\r\nHost: localhost\r\n${rest}`);
    assertMatch(await socket.readUntil(/\r\n/), /^HTTP\/1.1 413/);
  }
});

Deno.test("the limit can be raised for one URL, or removed", async () => {
  const large = () => post(new Uint8Array(2 << 20));
  const withPipeline = (change) =>
    webApp(ROUTES, {
      define: (builder) =>
        builder.contributeToServiceType(MiddlewarePipeline, change),
    });
  await using raised = withPipeline((config) =>
    config.set("raise", (request, next) => {
      if (request.matches("/size")) request.body.maxSize = 4 << 20;
      return next();
    }).before("pillow.bodyLimits")
  );
  const origin = await originOf(raised);
  assertEquals(await statusOf(fetch(`${origin}/size`, large())), 200);
  assertEquals(await statusOf(fetch(`${origin}/text`, large())), 413);
  await using removed = withPipeline((config) =>
    config.remove("pillow.bodyLimits")
  );
  assertEquals(await statusOf(removed.fetch("/size", large())), 200);
});

Deno.test("bodies share a budget, which a client that leaves gives back", async () => {
  await using app = webApp(ROUTES, {
    config: {
      "pillow.body.memoryBudget": 100_000,
      "pillow.body.maxSize": 90_000,
    },
  });
  const origin = await originOf(app);
  const send = (kibibytes) =>
    statusOf(app.fetch("/size", post(chunked(kibibytes))));
  using socket = await connect(origin);
  await socket.write(
    "POST /size HTTP/1.1\r\nHost: localhost\r\nContent-Length: 90000\r\n\r\n",
  );
  await socket.write(new Uint8Array(80_000));
  await until(async () => await send(20) === 503);
  assertEquals(await send(10), 200);
  assertEquals(await send(200), 413);
  socket.close();
  await until(async () => await send(80) === 200);
  assertEquals(app.log, []);
});

Deno.test("a small body is read whole however it arrives, and never in part", async () => {
  const seen = [];
  const keep = route("/", async () => {
    seen.push(await body().text().catch((status) => status.code));
  });
  await using app = webApp([keep]);
  const origin = await originOf(app);
  const head =
    "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 6\r\n\r\n";
  for (
    const pieces of [[`${head}abcdef`], [head, ..."abcdef"], [head, "abc"]]
  ) {
    const count = seen.length;
    using socket = await connect(origin);
    for (const piece of pieces) {
      await socket.write(piece);
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
    if (pieces.length === 2) socket.close();
    await until(() => seen.length > count);
  }
  assertEquals(seen, ["abcdef", "abcdef", 400]);
});

Deno.test("a Content-Length that understates does not lift the limit", async () => {
  await using app = webApp(ROUTES, { config: { "pillow.body.maxSize": 2000 } });
  let pulls = 0;
  const endless = new ReadableStream({
    pull(controller) {
      if (++pulls > 1000) controller.close();
      else controller.enqueue(new Uint8Array(1024));
    },
  });
  const headers = { "content-length": "5" };
  const sent = app.fetch("/size", { ...post(endless), headers });
  assertEquals([await statusOf(sent), pulls < 10], [413, true]);

  // The body never ends, so an answer shows that it was not waited for.
  using socket = await connect(await originOf(app));
  await socket.write(
    "POST /size HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5\r\n" +
      `Transfer-Encoding: chunked\r\n\r\n1000\r\n${"a".repeat(4096)}\r\n`,
  );
  assertMatch(await socket.readUntil(/\r\n/), /^HTTP\/1.1 (400|413)/);
});

Deno.test("a body that stalls gets 408", async () => {
  await using app = webApp(ROUTES, { config: { "pillow.body.timeout": 0.05 } });
  using socket = await connect(await originOf(app));
  await socket.write(
    "POST /size HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nabc",
  );
  assertStringIncludes(await socket.readUntil(/\r\n/), "408");
});

Deno.test("a bad body that nobody waits for does not end the process", async () => {
  const careless = route("/", async () => {
    const waiting = [body().json(), body().form(), body().text()];
    await new Promise((resolve) => setTimeout(resolve, 10));
    return await waiting[0];
  });
  await using app = webApp([careless]);
  assertEquals(await statusOf(app.fetch("/", post(Uint8Array.of(255)))), 400);
});
