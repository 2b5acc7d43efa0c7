import {
  html,
  HttpSession,
  HttpStatusResponses,
  inject,
  Route,
  Text,
} from "@bedstead/bedstead";
import {
  assertEquals,
  assertMatch,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { runDeno, WITH_BEDSTEAD } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";
import { sendRaw } from "./raw_socket.ts";
import { sessionApp, Visitor } from "./session_app.ts";
import { answer, originOf, webApp } from "./web_app.ts";

const routes = [new Route("/**", (path) => Text.fromPlain(path))];

Deno.test("a Host header that is no host gets 400, and cannot change the path", async () => {
  await using app = webApp(routes, { config: { "pillow.trustedProxies": 1 } });
  await using direct = webApp(routes);
  for (const [served, ...more] of [[app, "a/admin"], [direct]]) {
    const origin = await originOf(served);
    for (
      const host of [
        "a/admin?",
        "a/admin#",
        "a b",
        "[",
        "a:99999",
        "u:p@a",
        ...more,
      ]
    ) {
      assertMatch(
        await sendRaw(origin, "GET /x", `Host: ${host}`),
        /^HTTP\/1.1 400/,
        host,
      );
    }
    for (
      const host of ["a", "A.example:80", "[::1]:8", "my_service", "127.0.0.1"]
    ) {
      assertMatch(
        await sendRaw(origin, "GET /x?q", `Host: ${host}`),
        /^HTTP\/1.1 200/,
        host,
      );
    }
  }
});

Deno.test("an error that nothing catches is logged, and the server goes on", async () => {
  using folder = tempFolder({
    "main.ts": `
      import { createApp } from "@bedstead/bedstead";
      const config = { port: 0, host: "127.0.0.1", "pillow.surviveUncaught": Deno.args[0] };
      await using app = createApp({ root: import.meta.url, silent: true, config });
      const { addr } = await app.serve();
      setTimeout(() => JSON.parse("{bad"));
      Promise.reject(new Error("nobody waits"));
      await new Promise((resolve) => setTimeout(resolve, 20));
      console.log((await fetch("http://127.0.0.1:" + addr.port)).status);`,
  });
  const run = (flag) =>
    runDeno(["run", "-A", ...WITH_BEDSTEAD, `${folder.path}/main.ts`, flag]);
  const [survived, ended] = await Promise.all([run("true"), run("false")]);
  assertEquals([survived.code, survived.stdout, ended.code, ended.stdout], [
    0,
    "404\n",
    1,
    "",
  ]);
  for (const text of ["SyntaxError", "nobody waits"]) {
    assertStringIncludes(survived.stderr, text);
  }
});

Deno.test("an app can be shut down from a hook, or after its registry", async () => {
  for (const when of ["onRegistryStartup", "onRegistryShutdown"]) {
    let passed = false;
    const hook = async () => void (passed = !await app.shutdown());
    const app = webApp(routes, {
      define: (b) => b[when]((config) => config.add(hook)),
    });
    await app.start();
    await app.shutdown();
    assertEquals(passed, true);
  }
  const app = webApp(routes);
  const server = await app.serve();
  await (await app.start()).shutdown();
  await app.shutdown();
  await server.finished;
});

const notFound = (b) =>
  b.contributeToServiceType(HttpStatusResponses, (config) => {
    config.set(
      404,
      () => html`<p>${inject(HttpSession).flash.get("notice")}</p>`,
    );
  });

Deno.test("a 404 page leaves the flash for the page that people see", async () => {
  await using app = sessionApp({}, { define: notFound });
  const visitor = new Visitor();
  const seen = [];
  for (const path of ["/flash/hi", "/favicon.ico", "/notice", "/notice"]) {
    seen.push(await visitor.get(app, path));
  }
  assertEquals(seen.slice(1), [404, "<p>hi</p>", "<p></p>"]);
});

Deno.test("a client that wants JSON gets it in place of the application's HTML page", async () => {
  await using app = sessionApp({}, { define: notFound });
  const asking = (accept) =>
    answer(app.fetch("/nope", { headers: { accept } }));
  assertEquals(
    await asking("application/json"),
    '404 {"status":404,"title":"Not Found"}',
  );
  assertEquals([await asking("*/*"), await asking("text/html")], [
    "404 <p></p>",
    "404 <p></p>",
  ]);
});

Deno.test("other frameworks' spellings of a wildcard are refused", () => {
  for (const name of [":id", "[id]", "[...rest]", "{id}"]) {
    assertThrows(
      () => new Route(`/users/${name}`, () => {}),
      TypeError,
      'write "*"',
    );
  }
});
