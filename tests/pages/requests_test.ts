import {
  Abstract,
  EfanComponent,
  ErrResponses,
  HttpRedirect,
  HttpRequest,
  HttpResponse,
  HttpStatus,
  HttpStatusResponses,
  InitRender,
  inject,
  injectLazy,
  IocError,
  Page,
  PageContext,
  PageEvent,
  PageMeta,
  Pages,
  Template,
  Text,
  ValueEncoders,
  z,
} from "@bedstead/bedstead";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { tempFolder } from "../support/folder.ts";
import { answer, named, outcome, outcomes, site } from "./site.ts";

const tick = () => new Promise((resolve) => setTimeout(resolve));

Deno.test("contexts fill fields, and one that does not convert is a 404", async () => {
  @Page()
  @Template("<%= JSON.stringify([id, sort, size]) %>", "txt.efan")
  class List extends EfanComponent {
    @PageContext(z.int())
    id;
    @PageContext({ optional: true })
    sort = "name";
    @PageContext(z.int().default(10))
    size;
  }
  await using app = site([List]);
  assertEquals(
    await outcomes(
      app,
      "/list/7",
      "/list/7/age/5",
      "/list",
      "/list/x",
      "/list/7/a/1.5",
      "/list/7/a/1/more",
    ),
    [
      '200 [7,"name",10]',
      '200 [7,"age",5]',
      "404",
      "404",
      "404",
      "404",
    ],
  );
});

Deno.test("only declared or leading parameters come from the URL", async () => {
  @Page()
  @Template("<%= text %>")
  class Typed extends EfanComponent {
    text;
    @InitRender(z.int(), Boolean)
    load(n, flag = true, request = inject(HttpRequest)) {
      this.text = `${n + 1} ${flag} ${request.method}`;
    }
  }
  @Page()
  @Template("<%= text %>")
  class Untyped extends EfanComponent {
    text;
    initRender(name, admin = false) {
      this.text = `${name} ${admin}`;
    }
  }
  await using app = site([Typed, Untyped]);
  assertEquals(
    await outcomes(
      app,
      "/typed/1",
      "/typed/1/false",
      "/typed/1/false/x",
      "/untyped/a%3Cb",
      "/untyped/a/true",
    ),
    [
      "200 2 true GET",
      "200 2 false GET",
      "404",
      "200 a&lt;b false",
      "404",
    ],
  );
});

Deno.test("an async encoder loads an entity, and writes its links", async () => {
  class Ticket {
    constructor(readonly id) {}
  }
  @Page()
  @Template(
    "<%= ticket.id %> <%= meta.withContext([next]).pageUrl %> <%= meta.withContext([9]).pageUrl %>",
  )
  class Show extends EfanComponent {
    meta = inject(PageMeta);
    next = new Ticket(8);
    @PageContext(Ticket)
    ticket;
  }
  const encoder = {
    toClient: (ticket) => `t${ticket.id}`,
    async toValue(text) {
      await tick();
      if (text === "old") throw HttpRedirect.movedPermanently("/show/t7");
      if (text === "down") throw new Error("no database");
      return text === "t7" ? new Ticket(7) : undefined;
    },
  };
  await using app = site([Show], {
    define: (b) =>
      b.contributeToServiceType(ValueEncoders, (c) => c.set(Ticket, encoder)),
  });
  assertEquals(
    await outcomes(app, "/show/t7", "/show/t6", "/show/old", "/show/down"),
    ["200 7 /show/t8 /show/9", "404", "308 /show/t7", "404"],
  );
  assertEquals(app.log.length, 1);
  assertStringIncludes(app.log[0], "no database");
});

Deno.test("init runs before any event, and its response ends the request", async () => {
  const ran = [];
  const answers = {
    status: new HttpStatus(403),
    no: false,
    yes: true,
    ok: undefined,
  };
  @Abstract()
  @Page()
  class Guarded extends EfanComponent {
    async initRender() {
      await tick();
      if (this.who === "thrown") throw HttpRedirect.movedTemporarily("/login");
      return answers[this.who];
    }
  }
  @Template("secret")
  class Vault extends Guarded {
    @PageContext()
    who;
    @PageEvent()
    onOpen() {
      ran.push(this.who);
    }
  }
  await using app = site([Guarded, Vault]);
  for (const suffix of ["", "/open"]) {
    assertEquals(
      await outcomes(
        app,
        ...["status", "thrown", "no", "yes", "ok"].map((who) =>
          `/vault/${who}${suffix}`
        ),
      ),
      [
        "403",
        "307 /login",
        "404",
        "500",
        "200 secret",
      ],
    );
  }
  assertEquals(ran, ["ok"]);
});

Deno.test("an event that returns nothing renders the page, with no second init", async () => {
  @Page()
  @Template("<%= log %>")
  class Base extends EfanComponent {
    log = "";
    initRender() {
      this.log += "init ";
    }
    beforeRender() {
      this.log += " before";
    }
    @PageEvent({ context: [z.int(), String] })
    async onAddItem(count, unit = "kg") {
      await tick();
      this.log += `${count + 1}${unit}`;
    }
    @PageEvent()
    online() {}
    @PageEvent({ name: "", httpMethod: "POST PUT" })
    onSubmit() {
      return inject(PageMeta).redirectAfterPost();
    }
  }
  class Shop extends Base {
    override online() {
      return Text.fromPlain("override");
    }
  }
  await using app = site([Shop]);
  assertEquals(
    await outcomes(
      app,
      "/shop/addItem/1",
      "/shop/additem/1/g",
      "/shop/addItem/x",
      "/shop/online",
    ),
    [
      "200 init 2kg before",
      "200 init 2g before",
      "404",
      "200 override",
    ],
  );
  assertEquals([
    await outcome(app, "/shop", "PUT"),
    await outcome(app, "/shop", "HEAD"),
  ], ["303 /shop", "200"]);
  const refused = await app.fetch("/shop", { method: "DELETE" });
  assertEquals([refused.status, refused.headers.get("allow")], [
    405,
    "GET, HEAD, POST, PUT",
  ]);
});

Deno.test("a REST service needs no template, nor to be a component", async () => {
  for (const Base of [EfanComponent, class {}]) {
    @Page({ url: "/api/notes" })
    class Notes extends Base {
      initRender = () =>
        inject(HttpRequest).url.search ? new HttpStatus(401) : undefined;
      @PageEvent({ name: "", httpMethod: "POST" })
      async create() {
        inject(HttpResponse).statusCode = 201;
        return Text.fromJsonObj(await inject(HttpRequest).body.json());
      }
      @PageEvent({ name: "", httpMethod: "DELETE", context: [z.int()] })
      remove(id) {
        if (id === 2) inject(HttpResponse).statusCode = 202;
      }
    }
    await using app = site([Notes]);
    assertEquals(
      await answer(app.fetch("/api/notes", { method: "POST", body: "[1]" })),
      "201 [1]",
    );
    assertEquals(await outcome(app, "/api/notes/1", "DELETE"), "204");
    assertEquals(await outcome(app, "/api/notes/1?stranger", "DELETE"), "401");
    assertEquals(await outcome(app, "/api/notes/2", "DELETE"), "202");
    assertEquals(await outcome(app, "/api/notes"), "405");
    assertEquals(
      app.log.join().includes('"Notes" has no template'),
      Base === EfanComponent,
    );
  }
});

Deno.test("the content type comes from the decorator or the template's name, and decides the escaping", async () => {
  const cases = [
    ["efan", undefined, "text/html; charset=utf-8", "&lt;"],
    ["XHTML.efan", undefined, "application/xhtml+xml; charset=utf-8", "&lt;"],
    ["svg.efan", undefined, "image/svg+xml; charset=utf-8", "&lt;"],
    ["txt.efan", undefined, "text/plain; charset=utf-8", "<"],
    ["json.efan", undefined, "application/json", "<"],
    ["unheard.efan", undefined, "text/html; charset=utf-8", "&lt;"],
    ["txt.efan", "text/html", "text/html; charset=utf-8", "&lt;"],
    ["efan", "text/csv", "text/csv; charset=utf-8", "<"],
  ];
  for (const [extension, contentType, expectedType, expectedBody] of cases) {
    @Page({ contentType })
    @Template('<%= "<" %>', extension)
    class Doc extends EfanComponent {}
    await using app = site([Doc]);
    const response = await app.fetch("/doc");
    assertEquals(
      [response.headers.get("content-type"), await response.text()],
      [expectedType, expectedBody],
    );
    assertEquals(
      (await app.start()).rootScope.serviceByType(Pages).get(Doc).contentType,
      expectedType,
    );
  }
});

Deno.test("production sets Cache-Control, unless the page has; elsewhere headers name what ran", async () => {
  @Page()
  @Template("")
  class News extends EfanComponent {
    @PageEvent()
    onCache() {
      inject(HttpResponse).headers.set("cache-control", "max-age=60");
    }
  }
  const headers = async (app, path) => {
    const response = await app.fetch(path);
    return ["cache-control", "x-pillow-rendered-page", "x-pillow-called-event"]
      .map((name) => response.headers.get(name));
  };
  await using prod = site([News]);
  await using test = site([News], { config: { env: "test" } });
  assertEquals(await headers(prod, "/news"), [
    "max-age=0, no-cache",
    null,
    null,
  ]);
  assertEquals(await headers(prod, "/news/cache"), ["max-age=60", null, null]);
  assertEquals(await headers(test, "/news/cache"), [
    "max-age=60",
    "News",
    "News.onCache",
  ]);
});

Deno.test("templates are found in the default folders, and the application is the library app", async () => {
  using folder = tempFolder({
    "etc/web-pages/deep/Home.html.efan":
      "<%= app.renderFrame(() => { %>home<% }) %>",
    "etc/web-components/Frame.efan":
      "[<%= renderBody() %> <%= meta.pageUrl %>]",
  });
  @Page()
  class Home extends EfanComponent {}
  class Frame extends EfanComponent {
    meta = inject(PageMeta);
  }
  await using app = site([Home, Frame], { root: folder.url });
  assertEquals(await outcome(app, "/home"), "200 [home /home]");
});

@Page()
@Template("<%= n + 1 %> <%= await where() %>")
class Count extends EfanComponent {
  @PageContext(Number)
  n;
  async where() {
    await tick();
    return inject(PageMeta).pageUrl;
  }
  @PageEvent({ context: [Number] })
  onAdd(more) {
    this.n += more;
  }
}

Deno.test("Pages renders and calls events by hand, each render seeing its own PageMeta", async () => {
  @Page()
  class Both {
    @PageEvent({ name: "" })
    async get(pages = inject(Pages)) {
      const texts = await Promise.all([
        pages.renderPage(Count, ["1"]),
        pages.renderPage(Count, [5]),
      ]);
      return Text.fromPlain(
        `${texts.map(({ text }) => text)} ${inject(PageMeta)}`,
      );
    }
    @PageEvent()
    onForward(pages = inject(Pages)) {
      return pages.get(Count, [3]);
    }
  }
  await using app = site([Count, Both]);
  assertEquals(await outcomes(app, "/both", "/both/forward"), [
    "200 2 /count/1,6 /count/5 /both",
    "200 4 /count/3",
  ]);
  const { rootScope } = await app.start();
  const pages = rootScope.serviceByType(Pages);
  assertEquals(
    (await pages.callPageEvent(Count, [1], "add", ["2"])).text,
    "4 /count/1",
  );
  assertEquals((await pages.renderPage(Count, ["x"])).code, 404);
  assertThrows(
    () => rootScope.run(() => inject(PageMeta)),
    IocError,
    "no page is being rendered",
  );
  assertEquals(
    rootScope.run(() => inject(PageMeta, { optional: true })),
    undefined,
  );
});

Deno.test("a root service cannot keep a PageMeta, but can ask each time", async () => {
  class Keeper {
    meta = inject(PageMeta);
  }
  class Asker {
    meta = injectLazy(PageMeta);
  }
  @Page()
  @Template("<%= service.meta().pageUrl %>")
  class Use extends EfanComponent {
    service;
    initRender(id) {
      this.service = inject(id);
    }
  }
  await using app = site([Use], {
    define: (b) => [Keeper, Asker].forEach((type) => b.addService(type)),
  });
  assertEquals(await outcomes(app, "/use/asker", "/use/ASKER", "/use/keeper"), [
    "200 /use/asker",
    "200 /use/ASKER",
    "500",
  ]);
  assertStringIncludes(
    app.log.join(),
    'Cannot inject "PageMeta" into "Keeper"',
  );
});

Deno.test("pages serve as the 404 and 500 responses", async () => {
  const Missing = named("Missing", { disableRoutes: true });
  @Page({ disableRoutes: true })
  @Template("<%= error.name %>")
  class Failed extends EfanComponent {
    error = inject(HttpResponse).error;
  }
  @Page()
  @Template("")
  class Broken extends EfanComponent {
    initRender() {
      throw new RangeError();
    }
  }
  await using app = site([Missing, Failed, Broken, Count], {
    define: (b) =>
      b.contributeToServiceType(
        HttpStatusResponses,
        (c) => c.set(404, inject(Pages).get(Missing)),
      )
        .contributeToServiceType(
          ErrResponses,
          (c) => c.set(Error, () => inject(Pages).renderPage(Failed)),
        ),
  });
  assertEquals(await answer(app.fetch("/nowhere")), "404 Missing");
  assertEquals(await answer(app.fetch("/count/x")), "404 Missing");
  assertEquals(await answer(app.fetch("/broken")), "500 RangeError");
});

Deno.test("a response from a layout or a before hook is the response", async () => {
  @Template("<%= renderBody() %>")
  class Gate extends EfanComponent {
    initRender() {
      return HttpRedirect.afterPost("/login");
    }
  }
  @Page()
  @Template("<%= app.renderGate(() => { %>secret<% }) %>")
  class Inner extends EfanComponent {}
  @Page()
  @Template("secret")
  class Before extends EfanComponent {
    beforeRender() {
      return Promise.resolve(new HttpStatus(403));
    }
  }
  await using app = site([Gate, Inner, Before]);
  assertEquals(await outcomes(app, "/inner", "/before"), ["303 /login", "403"]);
});
