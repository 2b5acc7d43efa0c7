import { Efan, EfanModule, html, raw, Slim } from "@bedstead/bedstead/efan";
import { Logger, RegistryBuilder } from "@bedstead/bedstead/ioc";
import { assert, assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import { stub } from "@std/testing/mock";
import { tempFolder } from "../support/folder.ts";
import { listen } from "./cases.ts";

const LINK = '<a href="<%= ctx %>">';

function consoleWarnings(work) {
  using warn = stub(console, "warn");
  work();
  return warn.calls.map(({ args }) => args[0]);
}

Deno.test("each replacement is reported with its place, its value and the way out", () => {
  for (
    const [markup, value, expected] of [
      ['<a href="§">', "app:x", /"app:x" was printed as "about:.*trustedUrl/],
      ['<img srcset="§">', "app:x 2x", /trustedUrl/],
      ['<script src="§"></script>', "https://cdn.test/a.js", /trustedUrl/],
      ['<base href="§">', "https://site.test/", /trustedUrl/],
      ['<a href="https://§/a">', "", /unsafe-value.invalid/],
      ['<a href="<%= null %>§">', "//cdn.test/a", /trustedUrl/],
      ['<p style="a: §">', "url(/a.png)", /"unsafe-value".*Write "url\("/],
      ['<p style="§">', "a: url(/a.png)", /Write "url\("/],
      ['<set to="§"/>', "tel:1", /animation/],
      ['<meta http-equiv="refresh" content="§">', "x", /number of seconds/],
      ["<a §>", { href: "app:x" }, /trustedUrl/],
      ["<script>f(§)</script>", raw("[1]"), /arrives as a string/],
      ["<p>§</p>", {}, /"\[object Object\]".*members/],
      ["<title>§</title>", [new Map()], /\[object Map\]/],
      ["<script>'§'</script>", {}, /\[object Object\]/],
      ["<a §>", { title: {} }, /\[object Object\]/],
    ]
  ) {
    const { warnings } = listen(`\n\n${markup}`, [value]);
    assertEquals(warnings.length, 1, markup);
    assertMatch(warnings[0], /^shop\.html:3:\d+: /);
    assertMatch(warnings[0], expected);
  }
});

Deno.test("text that only looks like a replacement is not reported", () => {
  assertEquals(listen("§ §", ["[object Object]", "unsafe-value"]).warnings, []);
});

Deno.test("each place warns once, however often it is rendered or compiled", async () => {
  const warnings = [];
  const efan = new Efan({ onWarning: (message) => warnings.push(message) });
  const source = `<% for (const url of ctx) { %>${
    "<a href=<%= url %>>".repeat(2)
  }<% } %>`;
  const urls = Array.from({ length: 1000 }, (_, n) => `javascript:${n}`);
  for (const ctx of [[Promise.resolve("app:a")], urls, urls]) {
    await efan.renderAsync(source, ctx, { html: true, helpers: [{}] });
    assertEquals(warnings.length, 2);
  }
});

Deno.test("no value makes a warning long, or more than one plain line", async () => {
  const unit = fc.constantFrom(...'\n\r\x1B\x7F\x85\x9B\u2028\u202E"%é😀');
  await fc.assert(
    fc.property(fc.string({ unit, size: "large" }), (text) => {
      const [warning] = listen(LINK, `app:${text}`).warnings;
      assert(warning.length < 700 && !/[\p{C}\u2028]/u.test(warning), warning);
    }),
    { seed: 4, numRuns: 100 },
  );
});

Deno.test("JSON.stringify printed into a script is reported at compile time", () => {
  const count = (markup) =>
    consoleWarnings(() => new Efan().compile(markup, { html: true })).length;
  assertEquals(
    [
      "<script>f(<%= JSON.stringify(ctx) %>)</script>",
      "<script>f(<%= raw(JSON.stringify(ctx).replace(/</g, '')) %>)</script>",
      '<p onclick="f(<%= ctx && JSON.stringify(ctx) %>)">',
      "<script>JSON.parse(<%= JSON.stringify(ctx) %>)</script>",
      "<script>f('<%= JSON.stringify(ctx) %>')</script>",
      '<p x-data="<%= JSON.stringify(ctx) %>">',
    ].map(count),
    [1, 1, 1, 0, 0, 0],
  );
});

Deno.test("JSON.stringify passes in a script where a string is wanted", () => {
  const count = (code) => {
    const script = code.replace("?", "<%= JSON.stringify(ctx) %>");
    const markup = `<script>${script}</script>`;
    return consoleWarnings(() => new Efan().compile(markup, { html: true }))
      .length;
  };
  assertEquals(
    [
      'localStorage.setItem("user", ?)',
      "localStorage.setItem(<%= ctx.key %>, ?)",
      'fetch("/", { method: "POST", body: ? })',
      "pre.textContent = ?",
      "input.value = ?",
      "socket.send(?)",
      'title = "Of " + ?',
    ].filter(count),
    [],
  );
  assertEquals(
    ['setItem("a", "b"); f(1, ?)', "const value = ?", "f({ data: ? })"]
      .map(count),
    [1, 1, 1],
  );
});

Deno.test("a parameter that is put together in one value is reported", () => {
  const { warnings } = listen('<a href="?a<%= ctx ? "&b=" + ctx : "" %>">');
  assertMatch(warnings.join(), /"&" and "=" are percent-encoded/);
});

Deno.test("the html tag reports once, at the line that calls it", () => {
  const link = (url) => html`<a href="${url}"></a>`;
  const line = Number(/:(\d+):\d+\)?$/m.exec(new Error().stack)[1]) - 1;
  const warnings = consoleWarnings(() => ["/a", "app:a", "app:b"].map(link));
  assertEquals(warnings.length, 1);
  assert(
    warnings[0].startsWith(`${import.meta.filename}:${line}:`),
    warnings[0],
  );
  assertMatch(
    listen("\n<%= html`<p>${{}}</p>` %>").warnings[0],
    /^shop\.html:2:/,
  );
});

Deno.test("Slim reports the line of the Slim", () => {
  const [warning] = consoleWarnings(() =>
    new Slim().render("p\n  a(href=$ctx)", "app:a", { name: "a.slim" })
  );
  assertMatch(warning, /^a\.slim:2:/);
});

Deno.test("in a registry, warnings go to its Logger", async () => {
  const logged = [];
  const builder = new RegistryBuilder().addModule(EfanModule).silent();
  builder.overrideServiceType(Logger)
    .withBuilder(() => ({ info() {}, warn: (text) => logged.push(text) }));
  await using registry = await builder.build();
  const { rootScope } = registry;
  const printed = consoleWarnings(() => {
    rootScope.serviceByType(Efan).render(LINK, "app:a", { html: true });
    rootScope.run(() => html`<a href="${"app:b"}"></a>`);
  });
  assertEquals([logged.length, printed], [2, []]);
});

Deno.test("renderFile compiles a file again only when it has changed", async () => {
  using folder = tempFolder({ "a.efan": "one" });
  let compiled = 0;
  const efan = new class extends Efan {
    compileFile(...args) {
      compiled++;
      return super.compileFile(...args);
    }
  }();
  const render = () => efan.renderFile(new URL("a.efan", folder.url));
  assertEquals([await render(), await render(), compiled], ["one", "one", 1]);
  Deno.writeTextFileSync(new URL("a.efan", folder.url), "two");
  assertEquals([await render(), compiled], ["two", 2]);
});
