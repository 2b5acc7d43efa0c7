import { assertEquals, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import * as b from "@bedstead/bedstead";
import { answer, named, site } from "./site.ts";

@b.Template('<%= fragment("count", () => { %>2<% }) %>|<%= renderBody() %>')
class Layout extends b.EfanComponent {
  async afterRender() {
    await null;
    if (b.inject(b.HttpRequest).headers.has("x-stranger")) {
      return new b.HttpStatus(403);
    }
  }
}

@b.Page()
@b.Template(
  `<%= app.renderLayout(() => { %><%= fragment("rows", () => { %><%= stack("s") %><%= fragment("row-é", () => { %><%= await "<a>" %><% }) %>b<% }) %>|<%= fragment("div", "d") %><% pushTo("s", "s") }) %>`,
)
class List extends b.EfanComponent {
  @b.PageEvent()
  onPick(name) {
    return new b.Fragment(name, "count");
  }

  @b.PageEvent()
  onByHand() {
    return b.inject(b.Pages).renderPage(List);
  }

  @b.PageEvent()
  onInPlace() {
    return b.inject(b.Pages).get(List);
  }
}

const WHOLE = "200 2|s&lt;a&gt;b|d";
const htmx = (target, more = {}) => ({
  headers: { "hx-request": "true", "hx-target": target, ...more },
});
const V4 = { "hx-request-type": "partial" };

Deno.test("htmx gets the fragment that it targets, and any other request the page", async () => {
  await using app = site([List, Layout]);
  for (
    const [init, expected] of [
      [{}, WHOLE],
      [htmx("rows"), "200 s&lt;a&gt;b"],
      [htmx("count"), "200 2"],
      [htmx("row-é"), "200 &lt;a&gt;"],
      [
        htmx("row-%C3%A9", { "hx-target-uri-autoencoded": "true" }),
        "200 &lt;a&gt;",
      ],
      [htmx("tr#row-%C3%A9", V4), "200 &lt;a&gt;"],
      [htmx("tr#%", V4), WHOLE],
      [htmx("div", V4), WHOLE],
      [htmx("other"), WHOLE],
      [htmx("tbody#rows", { "hx-request-type": "full" }), WHOLE],
      [htmx("rows", { "hx-boosted": "true" }), WHOLE],
      [htmx("rows", { "hx-history-restore-request": "true" }), WHOLE],
      [{ headers: { "hx-target": "rows" } }, WHOLE],
    ]
  ) {
    const response = await app.fetch("/list", init);
    assertStringIncludes(
      response.headers.get("vary"),
      "HX-Request, HX-Target, HX-Boosted",
    );
    assertEquals(await answer(response), expected, JSON.stringify(init));
  }
  assertEquals(await answer(app.fetch("/list/byHand", htmx("count"))), WHOLE);
  assertEquals(
    await answer(app.fetch("/list/inPlace", htmx("count"))),
    "200 2",
  );
  assertEquals(app.log, []);
});

Deno.test("a page with no fragment does not vary", async () => {
  await using app = site([named("Plain")]);
  const response = await app.fetch("/plain", htmx("rows"));
  assertEquals([response.headers.get("vary"), await response.text()], [
    null,
    "Plain",
  ]);
});

Deno.test("an event may choose fragments, and an unknown name lists the known", async () => {
  await using app = site([List, Layout]);
  assertEquals(await answer(app.fetch("/list/pick/div")), "200 d2");
  assertEquals((await answer(app.fetch("/list/pick/rws"))).slice(0, 3), "500");
  assertStringIncludes(
    app.log[0],
    'it rendered "count", "row-é", "rows", "div". Did you mean "rows"?',
  );
});

Deno.test("a layout's guard runs for a fragment too", async () => {
  await using app = site([List, Layout]);
  for (const path of ["/list", "/list/pick/rows"]) {
    const text = await answer(
      app.fetch(path, htmx("rows", { "x-stranger": "1" })),
    );
    assertEquals(text.slice(0, 3), "403");
  }
});

Deno.test("a fragment in a code tag, and a Fragment from a route, are errors", async () => {
  @b.Page()
  @b.Template('<% fragment("rows", () => { %>a<% }) %>')
  class Slip extends b.EfanComponent {}
  await using app = site([Slip], {
    define: (builder) =>
      builder.contributeToServiceType(b.Routes, (config) => {
        config.add(new b.Route("/route", () => new b.Fragment("rows")));
      }),
  });
  await answer(app.fetch("/slip"));
  await answer(app.fetch("/route"));
  assertStringIncludes(app.log[0], 'print it with "<%="');
  assertStringIncludes(app.log[1], "return it from a page's event");
});

@b.Template("<%= flash.get('layout') %>|<%= early %>|<%= renderBody() %>")
class Noticing extends b.EfanComponent {
  flash = b.inject(b.HttpSession).flash;

  async initRender() {
    this.early = await this.flash.get("layoutHook");
  }
}

@b.Page()
@b.Template(
  `<%= app.renderNoticing(() => { %><%= fragment("a", () => { %><%= early?.text %>|<%= fragment("b", () => { %><%= await null %><%= (await flash.get("b"))?.toUpperCase() %><% }) %><% }) %>|<%= fragment("c", () => { %><%= flash.get("c") %><% }) %><% }) %>`,
)
class Notices extends b.EfanComponent {
  flash = b.inject(b.HttpSession).flash;

  async initRender() {
    this.early = await this.flash.get("hook");
  }

  @b.PageEvent()
  onSave() {
    for (const key of ["layout", "layoutHook", "b", "c"]) {
      this.flash.set(key, `<${key} message>`);
    }
    this.flash.set("hook", { kind: "|", text: "<hook message>" });
    return new b.HttpStatus(204);
  }
}

Deno.test("each flash message is sent exactly once, whatever fragments are asked for first", async () => {
  await using app = site([Notices, Noticing], { config: { env: "test" } });
  const request = fc.constantFrom(htmx("a"), htmx("b"), htmx("c"), {
    method: "HEAD",
  });
  await fc.assert(
    fc.asyncProperty(fc.array(request, { maxLength: 4 }), async (requests) => {
      let cookie = "";
      let seen = "";
      async function visit(path, init = {}) {
        const headers = { ...init.headers, cookie };
        const response = await app.fetch(path, { ...init, headers });
        cookie = response.headers.getSetCookie()[0]?.split(";")[0] ?? cookie;
        seen += await response.text();
      }
      await visit("/notices/save");
      for (const init of [...requests, {}, {}]) await visit("/notices", init);
      assertEquals(
        seen.toLowerCase().match(/\w+(?= message)/g).sort(),
        ["b", "c", "hook", "layout", "layouthook"],
      );
    }),
    { seed: 18, numRuns: 60 },
  );
  assertEquals(app.log, []);
});
