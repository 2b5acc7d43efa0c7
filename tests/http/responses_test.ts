import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import {
  autobuild,
  Efan,
  html,
  HttpRedirect,
  HttpRequest,
  HttpResponse,
  HttpStatus,
  inject,
  MiddlewarePipeline,
  ResponseProcessors,
  Route,
  Text,
} from "@bedstead/bedstead";
import { sendRaw } from "./raw_socket.ts";
import { answer, originOf, statusOf, webApp } from "./web_app.ts";

Deno.test("each response object may be returned or thrown, time and again", async () => {
  const cases = [
    [Text.fromJsonObj({ a: 1 }), '200 {"a":1}', "application/json"],
    [
      Text.fromContentType("a,b", "text/csv"),
      "200 a,b",
      "text/csv; charset=utf-8",
    ],
    [
      html`<p>${Promise.resolve("<")}</p>`,
      "200 <p>&lt;</p>",
      "text/html; charset=utf-8",
    ],
    [Response.json(1, { status: 202 }), "202 1", "application/json"],
    [new Blob(["x"], { type: "image/png" }), "200 x", "image/png"],
    [new HttpStatus(204), "204 ", null],
    [HttpRedirect.afterPost("/a"), "303 ", null],
    [HttpRedirect.movedTemporarily("/a"), "307 ", null],
    [Response.redirect("http://localhost/a"), "302 ", null],
  ];
  for (const [object, expected, type] of cases) {
    await using app = webApp([
      new Route("/fixed", object),
      new Route("/later", () => Promise.reject(object)),
      new Route("/thrown", () => {
        throw object;
      }),
    ]);
    await Promise.all(
      ["/fixed", "/fixed", "/later", "/thrown"].map(async (path) => {
        const response = await app.fetch(path);
        assertEquals(await answer(response), expected);
        assertEquals(response.headers.get("content-type"), type);
        assertEquals(response.headers.get("x-content-type-options"), "nosniff");
      }),
    );
  }
});

Deno.test("a thrown response passes through injection and templates", async () => {
  const leave = () => {
    throw HttpRedirect.afterPost("/login");
  };
  class Guarded {
    user = leave();
  }
  await using app = webApp([
    new Route("/built", () => autobuild(Guarded)),
    new Route("/rendered", () => new Efan().render("<%= ctx() %>", leave)),
  ]);
  assertEquals(await statusOf(app.fetch("/built")), 303);
  assertEquals(await statusOf(app.fetch("/rendered")), 303);
});

Deno.test("HttpResponse is merged into a fixed response without changing it", async () => {
  const fixed = new Response("hi", {
    headers: { "set-cookie": "a=1", "x-mood": "calm" },
  });
  await using app = webApp([
    new Route("/*", (name) => {
      const response = inject(HttpResponse);
      response.statusCode = 201;
      response.headers.set("x-mood", name);
      response.setCookie(name, "1");
      return fixed;
    }),
  ]);
  await app.fetch("/first");
  const response = await app.fetch("/second");
  assertEquals(await answer(response), "201 hi");
  assertEquals(response.headers.get("x-mood"), "second");
  assertEquals(response.headers.getSetCookie(), [
    "a=1",
    "second=1; HttpOnly; SameSite=Lax; Path=/",
  ]);
});

Deno.test("a cookie carries any text, and bad ones are skipped or refused", async () => {
  const text = 'a; b="c"\r\n✓%41';
  await using app = webApp([
    new Route("/set/*", (times) => {
      inject(HttpResponse).setCookie("note", text.repeat(+times));
      return new HttpStatus(204);
    }),
    new Route("/get", () => Text.fromJsonObj(inject(HttpRequest).cookies)),
  ]);
  const [set] = (await app.fetch("https://localhost/set/1")).headers
    .getSetCookie();
  assertStringIncludes(set, "; Secure");
  const cookie = `=x;; junk; ${set.split(";")[0]}; other=100%; note=second;`;
  const read = await app.fetch("/get", { headers: { cookie } });
  assertEquals(await read.json(), { note: text, other: "100%" });
  assertEquals(await statusOf(app.fetch("/set/200")), 500);
  assertStringIncludes(app.log[0], "browsers drop any over 4096");
});

Deno.test("a line break in a header or a redirect cannot split the response", async () => {
  await using app = webApp([
    new Route("/to/*", HttpRedirect.movedTemporarily),
    new Route("/header/*", (value) => {
      inject(HttpResponse).headers.set("x-note", value);
      return Text.fromPlain("");
    }),
    new Route("/type/*", (type) => Text.fromContentType("", type)),
  ]);
  const origin = await originOf(app);
  const value = "a%0D%0Ax-extra:%201";
  assertStringIncludes(
    await sendRaw(origin, `GET /to/${value}`),
    `location: ${value}\r`,
  );
  assertStringIncludes(
    await sendRaw(origin, "GET /to/%2F%5C%C3%A9"),
    "location: /%5C%C3%A9\r",
  );
  for (const kind of ["header", "type"]) {
    const reply = await sendRaw(origin, `GET /${kind}/${value}`);
    assertMatch(reply, /^HTTP\/1.1 500/);
    assert(!reply.includes("x-extra"));
  }
});

Deno.test("a contributed processor serves subclasses, and other values are errors", async () => {
  class Note {}
  class Memo extends Note {}
  class Loop {}
  await using app = webApp([
    new Route("/memo", new Memo()),
    new Route("/loop", new Loop()),
    new Route("/string", () => "hello"),
  ], {
    define: (builder) =>
      builder.contributeToServiceType(ResponseProcessors, (config) => {
        config.set(
          Note,
          (note, { method }) =>
            Promise.resolve(
              Text.fromPlain(`${method} ${note.constructor.name}`),
            ),
        );
        config.set(Loop, (loop) => Promise.resolve(loop));
      }),
  });
  assertEquals(await answer(app.fetch("/memo")), "200 GET Memo");
  assertEquals(await statusOf(app.fetch("/loop")), 500);
  assertEquals(await statusOf(app.fetch("/string")), 500);
  assertStringIncludes(app.log[0], "go round in a circle");
  assertMatch(app.log[1], /instance of "String".*"Text".*Text.fromPlain/);
});

Deno.test("middleware nests in order, around the routes, and sees errors", async () => {
  const step = (name) => async (_, next) => {
    const response = await next();
    response.headers.append("x-steps", name);
    return response;
  };
  await using app = webApp([
    new Route("/", Response.redirect("http://localhost/a")),
    new Route("/fail", () => Promise.reject(new Error("Spilt"))),
  ], {
    middleware: {
      a: step("a"),
      b: step("b"),
      async rescue(_, next) {
        try {
          return await next();
        } catch (error) {
          return Text.fromPlain(error.message);
        }
      },
    },
    define: (builder) =>
      builder.contributeToServiceType(MiddlewarePipeline, (config) => {
        config.set("c", step("c")).before("a");
      }),
  });
  for (const path of ["/", "/missing"]) {
    assertEquals((await app.fetch(path)).headers.get("x-steps"), "b, a, c");
  }
  assertEquals(await answer(app.fetch("/fail")), "200 Spilt");
});

Deno.test("middleware that returns nothing is named", async () => {
  await using app = webApp([
    new Route("/", () => Promise.reject(new Error("Late"))),
  ], {
    middleware: { careless: (_, next) => void next() },
  });
  assertEquals(await statusOf(app.fetch("/")), 500);
  assertStringIncludes(
    app.log[0],
    'the middleware "careless" returned nothing',
  );
});

Deno.test("a failure that middleware does not wait for is no unhandled rejection", async () => {
  const own = html`own`;
  const careless = {
    "before it returns": (_, next) => (next(), own),
    "after it returns": async (_, next) => (await null, next(), own),
    "before it throws"(_, next) {
      next();
      throw new HttpStatus(200);
    },
    "before it tries again": (_, next) => (next(), next()),
  };
  for (const [name, middleware] of Object.entries(careless)) {
    let calls = 0;
    const failsOnce = () =>
      calls++ ? Promise.resolve(own) : Promise.reject(new Error(name));
    await using app = webApp([new Route("/", failsOnce)], {
      middleware: { middleware },
    });
    assertEquals(await statusOf(app.fetch("/")), 200, name);
    await new Promise((resolve) => setTimeout(resolve));
  }
});

Deno.test("a request that meets no promise makes none", async () => {
  await using app = webApp([new Route("/*", (name) => html`<p>${name}</p>`)]);
  await app.start();
  assert(app.fetch(new Request("http://localhost/a")) instanceof Response);
});

Deno.test("the server compresses text for clients that accept it", async () => {
  const routes = [new Route("/", Text.fromHtml("<p>Soup</p>".repeat(100)))];
  const gzip = "Host: localhost\r\nAccept-Encoding: gzip";
  await using app = webApp(routes);
  await using plain = webApp(routes, {
    config: { "pillow.compression": false },
  });
  assertStringIncludes(
    await sendRaw(await originOf(app), "GET /", gzip),
    "content-encoding: gzip",
  );
  assertStringIncludes(await sendRaw(await originOf(app), "GET /"), "<p>Soup");
  assertStringIncludes(
    await sendRaw(await originOf(plain), "GET /", gzip),
    "<p>Soup",
  );
});

Deno.test("the request log has a line for each request, and no query", async () => {
  await using app = webApp([
    new Route("/fail", () => Promise.reject(new Error("x"))),
  ], {
    config: { "pillow.requestLog": true },
  });
  const origin = await originOf(app);
  await sendRaw(origin, "GET /é?token=1");
  await sendRaw(origin, "GET /fail");
  assertMatch(app.log[0], /^127.0.0.1 GET \/%C3%A9 404 [\d.]+ ms$/);
  assertMatch(app.log.at(-1), /^127.0.0.1 GET \/fail 500 /);
});
