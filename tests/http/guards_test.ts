import {
  assertEquals,
  assertMatch,
  assertRejects,
  assertThrows,
} from "@std/assert";
import {
  DefaultHeaders,
  HttpRequest,
  inject,
  MiddlewarePipeline,
  Route,
  SiteUrls,
  Text,
} from "@bedstead/bedstead";
import { connect, sendRaw } from "./raw_socket.ts";
import { answer, originOf, statusOf, webApp } from "./web_app.ts";

const ROUTES = [
  new Route("/", () => {
    const { url, remoteAddress } = inject(HttpRequest);
    return Text.fromPlain(`${url} ${remoteAddress}`);
  }, "GET POST DELETE"),
];

const post = (app, headers, method = "POST") =>
  statusOf(app.fetch("/", { method, headers }));

Deno.test("unsafe requests from other sites are refused", async () => {
  await using app = webApp(ROUTES, {
    config: { "pillow.trustedOrigins": "https://pay.test, https://b.test/" },
  });
  for (
    const [status, headers, method] of [
      [200, {}],
      [200, { "sec-fetch-site": "same-origin", origin: "https://outer.test" }],
      [200, { "sec-fetch-site": "none" }],
      [200, { origin: "http://localhost" }],
      [200, { "sec-fetch-site": "cross-site", origin: "https://b.test" }],
      [200, { "sec-fetch-site": "cross-site" }, "GET"],
      [403, { "sec-fetch-site": "cross-site", origin: "http://localhost" }],
      [403, { "sec-fetch-site": "same-site" }, "DELETE"],
      [403, { origin: "http://localhost:81" }],
      [403, { origin: "https://pay.test.example" }],
      [403, { origin: "null" }],
    ]
  ) {
    assertEquals(
      await post(app, headers, method),
      status,
      JSON.stringify(headers),
    );
  }
});

Deno.test("each guard can be removed or changed", async () => {
  await using app = webApp([
    ...ROUTES,
    new Route(
      "/own",
      new Response("", {
        headers: { "referrer-policy": "no-referrer" },
      }),
    ),
  ], {
    define: (builder) =>
      builder
        .contributeToServiceType(MiddlewarePipeline, (config) =>
          config.remove("pillow.crossSite"))
        .contributeToServiceType(DefaultHeaders, (config) => {
          config.remove("X-Frame-Options");
          config.set("x-mood", "calm");
        }),
  });
  assertEquals(await post(app, { origin: "null" }), 200);
  const { headers } = await app.fetch("/own");
  assertEquals(
    ["x-frame-options", "x-mood", "referrer-policy"].map((name) =>
      headers.get(name)
    ),
    [null, "calm", "no-referrer"],
  );
});

Deno.test("the security headers are on pages and on errors", async () => {
  await using app = webApp(ROUTES);
  for (const path of ["/", "/missing"]) {
    const { headers } = await app.fetch(path);
    assertEquals(headers.get("x-content-type-options"), "nosniff");
    assertEquals(headers.get("x-frame-options"), "SAMEORIGIN");
    assertEquals(
      headers.get("referrer-policy"),
      "strict-origin-when-cross-origin",
    );
  }
});

Deno.test("forwarded headers count only behind a trusted proxy", async () => {
  const headers = {
    "x-forwarded-proto": "https",
    "x-forwarded-host": "shop.test",
    "x-forwarded-for": "192.0.2.1, 192.0.2.2, 192.0.2.3",
    origin: "https://shop.test",
  };
  await using direct = webApp(ROUTES);
  const origin = await originOf(direct);
  assertEquals(
    await answer(fetch(origin, { headers })),
    `200 ${origin}/ 127.0.0.1`,
  );
  assertEquals(await post(direct, headers), 403);

  for (const [count, client] of [[1, "192.0.2.3"], [2, "192.0.2.2"]]) {
    await using app = direct.with({
      config: { "pillow.trustedProxies": count },
    });
    assertEquals(
      await answer(app.fetch("/?a", { headers })),
      `200 https://shop.test/?a ${client}`,
    );
    assertEquals(await post(app, headers), 200);
    assertEquals(await post(app, { "x-forwarded-host": "a@b/c" }), 400);
  }
});

Deno.test("absolute URLs use the configured origin, or the server's outside a request", async () => {
  await using app = webApp(ROUTES);
  const urls = (await app.start()).rootScope.serviceByType(SiteUrls);
  assertThrows(() => urls.toAbsoluteUrl("/a"), Error, '"pillow.origin"');
  const { port } = (await app.serve()).addr;
  assertEquals(urls.toAbsoluteUrl("/a").href, `http://localhost:${port}/a`);
  assertThrows(() => urls.toAbsoluteUrl("@example.test"), TypeError);
  assertThrows(() => urls.toClientUrl("//example.test"), TypeError);

  await using fixed = app.with({
    config: { "pillow.origin": "https://shop.test" },
  });
  assertEquals(
    await answer(fixed.fetch("http://other.test/")),
    "200 https://shop.test/ undefined",
  );
  assertEquals(await post(fixed, { origin: "https://shop.test" }), 200);
  await assertRejects(
    () => app.with({ config: { "pillow.origin": "shop.test" } }).start(),
    Error,
    "expected an origin",
  );
});

Deno.test("odd requests get an answer, and the server goes on", async () => {
  await using app = webApp(ROUTES, {
    config: { env: "dev", "pillow.requestLog": true },
  });
  const origin = await originOf(app);
  for (
    const [line, headers] of [
      ["OPTIONS *"],
      ["TRACE /"],
      ["get /"],
      ["GET /%"],
      ["GET /%00"],
      [`GET ${"/a".repeat(5000)}`],
      ["GET /", "Host: [bad"],
      ["POST /", "Host: a b\r\nOrigin: x"],
      ["POST /", "Host: localhost\r\nContent-Length: -1"],
      ["GET /x", "Host: localhost\r\nAccept: ;;,*/;q=x\r\nCookie: =;"],
    ]
  ) {
    assertMatch(
      await sendRaw(origin, line, headers),
      /^HTTP\/1.1 4\d\d/,
      `${line} ${headers}`,
    );
  }
  using socket = await connect(origin);
  await socket.write(Uint8Array.of(22, 3, 1, 0, 255, 13, 10, 13, 10));
  await socket.readUntil(/\r\n/);
  assertEquals(await statusOf(fetch(origin)), 200);
});
