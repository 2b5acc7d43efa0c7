import { EfanError, html } from "@bedstead/bedstead/efan";
import { inject } from "@bedstead/bedstead/ioc";
import { EfanComponent, EfanXtra, Template } from "@bedstead/bedstead/xtra";
import { assertEquals, assertMatch, assertRejects } from "@std/assert";
import { start } from "./registry.ts";

class Titled extends EfanComponent {
  title = "";

  initRender(title = "untitled") {
    this.title = title;
  }
}

@Template("<h1><%= title %></h1><%= renderBody(title) %>")
class Layout extends Titled {}

Deno.test("a body sees the component that wrote it, and is no argument", async () => {
  @Template(
    "<%= app.renderLayout(() => { %><%= title %>:<%= renderBody() %><% }) %>",
  )
  class Middle extends Titled {}
  @Template('<%= app.renderMiddle("middle", () => { %><%= title %><% }) %>')
  class Page extends Titled {}
  await using app = await start([Layout, Middle, Page]);
  assertEquals(await app.render(Page, "&"), "<h1>untitled</h1>middle:&amp;");
});

Deno.test("code renders a component, with a body", async () => {
  @Template("<%= card() %>")
  class Page extends EfanComponent {
    card() {
      return this.renderComponent(Layout, "<", (t) => html`<p>${t}</p>`);
    }
  }
  await using app = await start([Layout, Page]);
  assertEquals(await app.render(Page), "<h1>&lt;</h1><p>&lt;</p>");
  assertEquals(`${app.xtra.component(Layout).renderHtml("a")}`, "<h1>a</h1>");
});

Deno.test("the service renders a component with a body, to a string or to Html", async () => {
  @Template("<p><%= renderBody() %></p>")
  class Frame extends EfanComponent {}
  await using app = await start([Frame]);
  const frame = app.xtra.component(Frame);
  assertEquals(await frame.render(() => "<"), "<p>&lt;</p>");
  assertEquals(await frame.renderHtml(() => 1).text(), "<p>1</p>");
});

Deno.test("an async component is printed in its place, in a loop too", async () => {
  @Template("<%= await Promise.resolve(title) %>")
  class Slow extends Titled {}
  @Template(
    'A<%= app.renderSlow("B") %>C<% ["D", "E"].forEach((x) => { %><%= await app.renderSlow(x) %><% }) %>F',
  )
  class Page extends EfanComponent {}
  await using app = await start([Slow, Page]);
  assertEquals(await app.render(Page), "ABCDEF");
});

Deno.test("text and HTML components nest, escaping each value once", async () => {
  @Template("<<%= title %>>", "txt.efan")
  class Plain extends Titled {}
  @Template('<%= app.renderPlain("&") %>', "txt.efan")
  class Mail extends EfanComponent {}
  @Template('<p title="<%= app.renderMail() %>"><%= app.renderMail() %>')
  class Page extends EfanComponent {}
  await using app = await start([Plain, Mail, Page]);
  assertEquals(await app.render(Mail), "<&>");
  assertEquals(
    await app.xtra.component(Mail).renderHtml().text(),
    "&lt;&amp;&gt;",
  );
  assertEquals(
    await app.render(Page),
    '<p title="&lt;&amp;&gt;">&lt;&amp;&gt;',
  );
});

Deno.test("each level of a recursion has its own state", async () => {
  @Template(
    "<%= title %><%= title ? app.renderDown(title - 1) : '|' %><%= title %>",
  )
  class Down extends Titled {}
  await using app = await start([Down]);
  assertEquals(await app.render(Down, 2), "210|012");
  assertEquals((await app.render(Down, 256)).slice(0, 6), "256255");
});

Deno.test("endless recursion of any kind stops, with the component named", async () => {
  for (
    const [source, reason] of [
      ["<%= app.renderLoop() %>", "nest more than 256 deep"],
      ["<% await 0 %><%= app.renderLoop() %>", "nest more than 256 deep"],
      [
        "<%= app.renderLayout(() => { %><%= [0].map(() => { %><%= app.renderLoop() %><% }) %><% }) %>",
        "nest more than 256 deep",
      ],
      [
        "<% await 0 %><%= xtra.component(type).render() %>",
        "nest more than 256 deep",
      ],
      [
        "<% await 0 %><%= app.renderLoop() %><%= app.renderLoop() %>",
        "waiting at once",
      ],
    ]
  ) {
    @Template(source)
    class Loop extends EfanComponent {
      xtra = inject(EfanXtra);
      type = Loop;

      afterRender() {}
    }
    await using app = await start([Loop, Layout]);
    const error = await assertRejects(
      () => app.render(Loop),
      EfanError,
      reason,
    );
    assertMatch(error.reason, /^Cannot render "(Loop|Layout)"/);
  }
});

Deno.test("an error points at the template that holds the line", async () => {
  class Inner extends Titled {}
  class Outer extends Titled {}
  await using app = await start([Inner, Outer], {
    files: {
      "Inner.efan": "<%= renderBody() %>\n<%= title.a.b %>",
      "Outer.efan":
        "<%= app.renderInner(() => { %>\n\n<%= title.at(0) %><% }) %>",
    },
  });
  for (const [title, place] of [["a", "Inner.efan:2"], [1, "Outer.efan:3"]]) {
    await assertRejects(() => app.render(Outer, title), EfanError, place);
  }
});

Deno.test("misuse is explained", async () => {
  @Template("")
  class Bare extends EfanComponent {}
  await using app = await start([Bare]);
  await assertRejects(() => app.render(Bare, 1), TypeError, "no init hook");
  await assertRejects(
    async () => await app.render(Date),
    TypeError,
    "extends EfanComponent",
  );
  await assertRejects(
    async () => await new Bare().renderBody(),
    Error,
    "not being rendered",
  );
});
