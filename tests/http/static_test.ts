import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertThrows,
} from "@std/assert";
import {
  FileResponse,
  Pod,
  Route,
  StaticFiles,
  Text,
} from "@bedstead/bedstead";
import { tempFolder } from "../support/folder.ts";
import { sendRaw } from "./raw_socket.ts";
import { answer, originOf, statusOf, until, webApp } from "./web_app.ts";

const LARGE = "0123456789".repeat(30_000);
const FILES = {
  "private.txt": "classified",
  "etc/web-static-old/a.txt": "classified",
  "etc/web-static/.env": "classified",
  "etc/web-static/css/.git/config": "classified",
  "etc/web-static/.well-known/security.txt": "contact",
  "etc/web-static/css/site.CSS": "p {}",
  "etc/web-static/a é#.bin": "0123456789",
  "etc/web-static/empty.txt": "",
  "etc/web-static/large.txt": LARGE,
};
const BIN = "/a%20%C3%A9%23.bin";

Deno.test("files are served with their types, ahead of routes", async () => {
  using folder = tempFolder(FILES);
  await using app = webApp([
    new Route("/**", Text.fromPlain("route"), "GET POST"),
  ], { root: folder.url });
  const origin = await originOf(app);
  const css = await fetch(`${origin}/css/site.CSS?v=1`);
  assertEquals(await answer(css), "200 p {}");
  assertMatch(css.headers.get("content-type"), /^text\/css; charset=utf-8$/i);
  assertEquals(css.headers.get("cache-control"), "no-cache");
  assertEquals(await answer(fetch(`${origin}/large.txt`)), `200 ${LARGE}`);
  assertEquals(await answer(fetch(`${origin}/empty.txt`)), "200 ");
  assertEquals(
    await answer(app.fetch("/.well-known/security.txt")),
    "200 contact",
  );
  const head = await app.fetch(BIN, { method: "HEAD" });
  assertEquals(head.headers.get("content-length"), "10");
  assertEquals(head.headers.get("content-type"), "application/octet-stream");
  for (
    const path of [
      "/css",
      "/css/",
      "/css/none.css",
      "/empty.txt/",
      "/empty.txt/x",
    ]
  ) {
    assertEquals(await answer(app.fetch(path)), "200 route", path);
  }
  assertEquals(await answer(app.fetch(BIN, { method: "POST" })), "200 route");

  folder.write("etc/web-static/new.txt", "new");
  await until(async () => await answer(app.fetch("/new.txt")) === "200 new");
});

Deno.test("conditions and ranges are honoured", async () => {
  using folder = tempFolder(FILES);
  await using app = webApp([], { root: folder.url });
  const { headers } = await app.fetch(BIN);
  const [etag, modified] = [headers.get("etag"), headers.get("last-modified")];
  const whole = "200 0123456789";
  for (
    const [asked, expected, range = null] of [
      [{ "if-none-match": `"x", W/${etag}` }, "304 "],
      [{ "if-modified-since": modified }, "304 "],
      [{ "if-none-match": '"x"', "if-modified-since": modified }, whole],
      [{ "if-match": '"x"' }, "412 412 Precondition Failed\n"],
      [{ range: "bytes=2-4" }, "206 234", "bytes 2-4/10"],
      [{ range: "bytes=8-99", "if-range": etag }, "206 89", "bytes 8-9/10"],
      [{ range: "bytes=-3" }, "206 789", "bytes 7-9/10"],
      [{ range: "bytes=7-" }, "206 789", "bytes 7-9/10"],
      [{ range: "bytes=10-" }, "416 416 Range Not Satisfiable\n", "bytes */10"],
      [{ range: "bytes=2-4", "if-range": '"old"' }, whole],
      [{ range: "bytes=4-2" }, whole],
      [{ range: "bytes=0-1,3-4" }, whole],
    ]
  ) {
    const response = await app.fetch(BIN, { headers: asked });
    assertEquals([
      await answer(response),
      response.headers.get("content-range"),
    ], [expected, range]);
  }
  const middle = fetch(`${await originOf(app)}/large.txt`, {
    headers: { range: "bytes=5-200004" },
  });
  assertEquals(await answer(middle), `206 ${LARGE.slice(5, 200_005)}`);
  folder.write("etc/web-static/a é#.bin", "changed");
  assertEquals(
    await answer(app.fetch(BIN, { headers: { "if-none-match": etag } })),
    "200 changed",
  );
});

Deno.test("no path leaves the folder, and dotfiles stay hidden", async () => {
  using folder = tempFolder(FILES);
  const within = `${folder.path}/etc/web-static`;
  Deno.symlinkSync(`${folder.path}/private.txt`, `${within}/link.txt`);
  Deno.symlinkSync(`${folder.path}/etc/web-static-old`, `${within}/old`);
  Deno.symlinkSync(`${within}/.env`, `${within}/env.txt`);
  Deno.symlinkSync(`${within}/css/site.CSS`, `${within}/alias.css`);
  await using app = webApp(
    [new Route("/get/**", (path) => new FileResponse(path, { within }))],
    { root: folder.url },
  );
  const origin = await originOf(app);
  for (const base of ["", "/get"]) {
    assertEquals(await answer(app.fetch(`${base}/alias.css`)), "200 p {}");
    for (
      const path of [
        "/../../private.txt",
        "/%2e%2e/%2e%2e/private.txt",
        "/css/..%2F..%2F..%2Fprivate.txt",
        "/css/..%5C..%5C..%5Cprivate.txt",
        "/css/%252e%252e/private.txt",
        `/${folder.path}/private.txt`,
        "/css/site.CSS%00",
        `/css/${"a".repeat(5000)}`,
        "/link.txt",
        "/old/a.txt",
        "/env.txt",
        "/%2eenv",
        "/css/.git/config",
      ]
    ) {
      assertMatch(
        await sendRaw(origin, `GET ${base}${path}`),
        /^HTTP\/1.1 404/,
        base + path,
      );
    }
  }
  assertEquals(app.log, []);
});

Deno.test("contributed folders and pods' files are served under the prefix", async () => {
  using folder = tempFolder({ ...FILES, "data/cat.txt": "cat" });
  const library = new Pod({
    name: "library",
    root: "https://example.test/library/",
    resources: {
      "etc/web-static/lib/a.js": "go()",
      "etc/web-static/empty.txt": "library",
    },
  });
  const mount = (url, path) => ({
    root: folder.url,
    depends: [library],
    config: {
      "pillow.prefix": "/shop",
      "pillow.static.cacheControl": "max-age=60",
    },
    define: (builder) =>
      builder.contributeToServiceType(
        StaticFiles,
        (config) => config.set(url, path),
      ),
  });
  await using app = webApp([], mount("/photos/", "data"));
  assertEquals(await answer(app.fetch("/shop/photos/cat.txt")), "200 cat");
  assertEquals(await answer(app.fetch("/shop/empty.txt")), "200 ");
  assertEquals(await statusOf(app.fetch("/photos/cat.txt")), 404);
  const script = await app.fetch("/shop/lib/a.js");
  assertEquals(await answer(script), "200 go()");
  assertEquals(script.headers.get("cache-control"), "max-age=60");
  const headers = { "if-none-match": script.headers.get("etag") };
  assertEquals(await statusOf(app.fetch("/shop/lib/a.js", { headers })), 304);

  await assertRejects(
    () => webApp([], mount("/photos", "data")).start(),
    Error,
    "starts and ends",
  );
  await assertRejects(
    () => webApp([], mount("/a/", "none")).start(),
    Error,
    "is not a folder",
  );
});

Deno.test("a File is a download", async () => {
  await using app = webApp([new Route("/", new File([LARGE], 'a"b.html'))]);
  const origin = await originOf(app);
  for (const _ of ["first", "again"]) {
    const response = await fetch(origin);
    assertEquals(await answer(response), `200 ${LARGE}`);
    assertEquals(
      response.headers.get("content-type"),
      "application/octet-stream",
    );
    assertEquals(
      response.headers.get("content-disposition"),
      `attachment; filename="a_b.html"; filename*=UTF-8''a%22b.html`,
    );
  }
});

Deno.test("a FileResponse can be a download, and a missing one is a 404", async () => {
  using folder = tempFolder(FILES);
  const file = (name, options?) =>
    new FileResponse(new URL(name, folder.url), options);
  await using app = webApp([
    new Route("/a", file("private.txt", { download: 'é"\r\n.txt' })),
    new Route("/b", file("none.txt")),
  ]);
  assertEquals(
    (await app.fetch("/a")).headers.get("content-disposition"),
    `attachment; filename="____.txt"; filename*=UTF-8''%C3%A9%22%0D%0A.txt`,
  );
  assertEquals(await statusOf(app.fetch("/b")), 404);
  assert(
    assertThrows(() => new FileResponse("a.txt")).message.includes(
      "working directory",
    ),
  );
});
