import {
  EfanComponent,
  inject,
  Page,
  PageContext,
  PageEvent,
  PageMeta,
  Pages,
  PageUrlResolvers,
  Pod,
  Route,
  Routes,
  Template,
  Text,
} from "@bedstead/bedstead";
import {
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import * as fc from "fast-check";
import { named, outcome, outcomes, site } from "./site.ts";

const pagesOf = async (app) =>
  (await app.start()).rootScope.serviceByType(Pages);

Deno.test("a page's URL follows from its name", async () => {
  const expected = {
    Admin: "/admin",
    AdminSecretPage: "/admin/secret",
    ShopPageImpl: "/shop",
    XMLFeed: "/xml/feed",
    UserID: "/user/id",
    Error404Page: "/error/404",
    Oauth2Login: "/oauth/2/login",
    Snake_case: "/snake/case",
    Page: "/page",
    CaféÉté: "/caf%C3%A9/%C3%A9t%C3%A9",
  };
  const types = Object.keys(expected).map((name) => named(name));
  await using app = site(types);
  const pages = await pagesOf(app);
  for (const type of types) {
    assertEquals(pages.get(type).pageUrl, expected[type.name]);
    assertEquals(await outcome(app, expected[type.name]), `200 ${type.name}`);
  }
  assertEquals(
    pages.pageTypes.map(({ name }) => name),
    Object.keys(expected).sort(),
  );
  assertEquals(
    await outcomes(app, "/ADMIN/Secret", "/admin/?a=1", "/admin/x"),
    ["200 AdminSecretPage", "308 /admin?a=1", "404"],
  );
});

Deno.test("a custom URL places its contexts, or has them appended", async () => {
  @Page({ url: "/Wiki/*/edit" })
  @Template("<%= title %> <%= meta.pageUrl %> <%= meta.eventUrl('save') %>")
  class Edit extends EfanComponent {
    meta = inject(PageMeta);
    @PageContext()
    title;
    @PageEvent()
    onSave() {}
  }
  @Page({ url: "/view" })
  class View extends Edit {}
  await using app = site([Edit, View, named("Docs", { url: "/my docs/" })]);
  assertEquals(
    await outcomes(
      app,
      "/wiki/Soup/edit",
      "/view/Soup/save",
      "/my%20docs",
      "/edit/Soup",
    ),
    [
      "200 Soup /Wiki/Soup/edit /Wiki/Soup/edit/save",
      "200 Soup /view/Soup /view/Soup/save",
      "308 /my%20docs/",
      "404",
    ],
  );
});

Deno.test("each welcome page strategy serves and redirects its own URLs", async () => {
  const expected = {
    off: ["404", "200 Index", "404", "404", "200 AdminIndex"],
    offWithRedirects: [
      "308 /index?q",
      "200 Index",
      "308 /index",
      "308 /admin/index",
      "200 AdminIndex",
    ],
    on: ["200 Index", "404", "404", "200 AdminIndex", "404"],
    onWithRedirects: [
      "200 Index",
      "308 /",
      "308 /",
      "200 AdminIndex",
      "308 /admin/",
    ],
  };
  for (const [strategy, results] of Object.entries(expected)) {
    await using app = site([named("Index"), named("AdminIndex")], {
      config: { "pillow.welcomePageStrategy": strategy },
    });
    assertEquals(
      await outcomes(
        app,
        "/?q",
        "/index",
        "/index.html",
        "/admin/",
        "/admin/index",
      ),
      results,
      strategy,
    );
  }
});

Deno.test("the welcome page has a configurable name, and its events hang off its folder", async () => {
  @Page()
  @Template("home")
  class ShopHome extends EfanComponent {
    @PageEvent()
    onBuy() {}
  }
  await using app = site([ShopHome], {
    config: { "pillow.welcomePageName": "Home" },
  });
  const meta = (await pagesOf(app)).get(ShopHome);
  assertEquals([`${meta}`, meta.eventUrl("buy"), meta.isWelcomePage], [
    "/shop/",
    "/shop/buy",
    true,
  ]);
  assertEquals(await outcomes(app, "/shop", "/shop/home", "/shop/buy"), [
    "308 /shop/",
    "308 /shop/",
    "200 home",
  ]);
});

Deno.test("URLs, redirects and routes all live under the mount prefix", async () => {
  const [Index, About] = [named("Index"), named("About")];
  await using app = site([Index, About], {
    config: {
      "pillow.prefix": "/shop",
      "pillow.origin": "https://example.com",
    },
  });
  const pages = await pagesOf(app);
  const about = pages.get(About);
  assertEquals([pages.get(Index).pageUrl, about.pageUrlAbs], [
    "/shop/",
    "https://example.com/shop/about",
  ]);
  assertEquals(
    [about.redirect(), about.redirectAfterPost()].map((r) =>
      `${r.code} ${r.location}`
    ),
    ["307 /shop/about", "303 /shop/about"],
  );
  assertEquals(
    await outcomes(app, "/shop/about", "/about", "/shop/index.html"),
    ["200 About", "404", "308 /shop/"],
  );
});

Deno.test("every string survives pageUrl and eventUrl", async () => {
  @Page({ url: "/tag" })
  class Tag {
    @PageContext({ optional: true })
    tag;
    @PageEvent({ name: "" })
    onGet() {
      return Text.fromJsonObj([this.tag]);
    }
    @PageEvent()
    onShow(value) {
      return Text.fromJsonObj([this.tag, value]);
    }
  }
  await using app = site([Tag, named("TagNew")]);
  const pages = await pagesOf(app);
  const text = fc.oneof(
    fc.constantFrom(
      "a/b",
      "%41",
      ".",
      "..",
      "",
      "~",
      "~-x",
      "~ann",
      "*",
      "new",
      "NEW",
      "show",
      "a?b#c",
      "\\",
      "%2e",
      " ",
    ),
    fc.string({ unit: "binary" }),
  );
  await fc.assert(
    fc.asyncProperty(text, text, async (tag, value) => {
      const meta = pages.get(Tag, [tag]);
      assertEquals(await (await app.fetch(meta.pageUrl)).json(), [tag]);
      assertEquals(
        await (await app.fetch(meta.eventUrl("show", [value]))).json(),
        [tag, value],
      );
    }),
    { seed: 7, numRuns: 400 },
  );
  assertEquals([
    pages.get(Tag, ["new"]).pageUrl,
    pages.get(Tag, ["tag"]).pageUrl,
  ], ["/tag/~-new", "/tag/tag"]);
});

Deno.test("a link with the wrong context, event or page says what is right", async () => {
  @Page()
  @Template("")
  class Table extends EfanComponent {
    initRender(_number) {}
    @PageEvent()
    onShow(_dish) {}
  }
  await using app = site([Table]);
  const pages = await pagesOf(app);
  const meta = pages.get(Table, [7]);
  assertThrows(
    () => pages.get(Table).pageUrl,
    TypeError,
    'Cannot use [] as the context of the page "Table": it takes 1 value',
  );
  assertThrows(
    () => meta.withContext(7).pageUrl,
    TypeError,
    "expected an array",
  );
  assertThrows(
    () => meta.eventUrl("show"),
    TypeError,
    'the event "Table.onShow": it takes 1 value',
  );
  assertThrows(() => meta.eventUrl("shwo"), TypeError, 'Did you mean "show"?');
  assertEquals([meta.eventUrl("SHOW", ["a"]), meta.eventUrl("onShow", [1])], [
    "/table/7/show/a",
    "/table/7/show/1",
  ]);
  assertThrows(
    () => pages.get(named("Other")),
    TypeError,
    'no pod lists it in "types"',
  );
});

Deno.test("a fixed segment beats a context, whatever the order of the pages", async () => {
  @Page({ url: "/*/b" })
  @Template("star first")
  class A extends EfanComponent {
    initRender(_x) {}
  }
  @Page({ url: "/a/*" })
  @Template("fixed first")
  class Z extends A {}
  await using app = site([A, Z, named("ZZ", { url: "/a/c" })]);
  assertEquals(await outcomes(app, "/a/b", "/x/b", "/a/c"), [
    "200 fixed first",
    "200 star first",
    "200 ZZ",
  ]);
});

Deno.test("page routes can be disabled, removed and preceded", async () => {
  const types = [named("About"), named("Hidden", { disableRoutes: true })];
  const own = new Route("/about", Text.fromPlain("own"));
  for (
    const [contribute, expected] of [
      [(c) => c.add(own), "200 About"],
      [(c) => c.add(own).before("pillow.pageRoutes"), "200 own"],
      [(c) => c.remove("pillow.pageRoutes"), "404"],
    ]
  ) {
    await using app = site(types, {
      define: (b) => b.contributeToServiceType(Routes, contribute),
    });
    assertEquals(await outcomes(app, "/about", "/hidden"), [expected, "404"]);
  }
});

Deno.test("pages come from every pod, and a resolver can move them", async () => {
  const blog = new Pod({
    name: "blog",
    root: import.meta.url,
    types: [named("BlogPosts")],
  });
  await using app = site([], {
    depends: [blog],
    define: (b) =>
      b.contributeToServiceType(
        PageUrlResolvers,
        (c) =>
          c.set("flat", (type) => `/${type.name}`).before("pillow.fromName"),
      ),
  });
  assertEquals(await outcome(app, "/blogposts"), "200 BlogPosts");
});

Deno.test("the start-up log lists every page and event with its URL", async () => {
  @Page()
  @Template("")
  class Table extends EfanComponent {
    @PageContext({ optional: true })
    number;
    @PageEvent({ httpMethod: "POST" })
    onClear() {}
  }
  await using app = site([Table, named("Lost", { disableRoutes: true })], {
    silent: false,
  });
  await app.start();
  assertStringIncludes(
    app.log.join("\n"),
    "Pages:\n  Lost       (no routes)\n  Table      GET /table, /table/*\n    onClear  POST /table/clear, /table/*/clear",
  );
});

Deno.test("a mistake in a page stops the start, and names it", async () => {
  @Page()
  @Template("")
  class Twice extends EfanComponent {
    @PageEvent({ name: "" })
    onGet() {}
  }
  @Page()
  @Template("")
  class Both extends EfanComponent {
    @PageContext()
    a;
    initRender(_b) {}
  }
  @Page()
  @Template("")
  class Gap extends EfanComponent {
    @PageContext({ optional: true })
    a;
    @PageContext()
    b;
  }
  @Page()
  @Template("")
  class Alien extends EfanComponent {
    @PageContext(Map)
    map;
  }
  @Page({ disableRoutes: true })
  class Bare extends EfanComponent {}
  @Page()
  class Plain {}
  for (
    const [types, message] of [
      [
        [named("Admin"), named("AdminIndex")],
        'both the page "Admin" at GET /admin and the page "AdminIndex" at GET /admin/',
      ],
      [[Twice], 'and the event "Twice.onGet"'],
      [[Both], "Keep one or the other"],
      [[Gap], "a required context follows an optional one"],
      [
        [Alien],
        'the page "Alien". Cannot convert text to "Map": it has no ValueEncoder',
      ],
      [[Bare], 'Cannot find a template for "Bare"'],
      [[Plain], "does not extend EfanComponent"],
      [
        [named("A", { url: "https://example.com/a" })],
        'the page "A": its URL is "https://example.com/a", but it must be a path',
      ],
      [[named("A", { url: "/a/*" })], 'has 1 "*", but it takes 0 contexts'],
    ]
  ) await assertRejects(() => site(types).start(), Error, message);
  await assertRejects(
    () => site([], { config: { "pillow.welcomePageStrategy": "yes" } }).start(),
    Error,
    '"onWithRedirects"',
  );
});
