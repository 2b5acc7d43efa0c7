import { EfanError } from "@bedstead/bedstead/efan";
import { EfanComponent, Template } from "@bedstead/bedstead/xtra";
import { assertEquals, assertRejects } from "@std/assert";
import { start } from "../xtra/registry.ts";

class Cart extends EfanComponent {
  items = ["<tea>"];
}

Deno.test("Slim files and inline templates are components with no set-up", async () => {
  @Template(
    `
    main (title=$title)
      == renderBody()
    `,
    "slim",
  )
  class Layout extends EfanComponent {
    title = "";
    initRender(title) {
      this.title = title;
    }
  }
  const files = {
    "components/Cart.html.slim": `-? import { shout } from "./shout.ts"
== app.renderLayout("A & B")
  -- for (const item of items)
    p \${await shout(item)}
`,
    "components/shout.ts": "export const shout = async (s) => s.toUpperCase();",
  };
  await using app = await start([Cart, Layout], { files });
  assertEquals(
    await app.render(Cart),
    '<main title="A &amp; B"><p>&lt;TEA&gt;</p></main>',
  );
});

Deno.test("the inner extension of a component's file sets the tag style", async () => {
  await using app = await start([Cart], { files: { "Cart.xhtml.slim": "br" } });
  assertEquals(await app.render(Cart), "<br />");
});

Deno.test("the extension given to @Template sets the tag style", async () => {
  @Template("br\np", "xhtml.slim")
  class Page extends EfanComponent {}
  @Template("link\np", "RSS.slim")
  class Feed extends EfanComponent {}
  await using app = await start([Page, Feed]);
  assertEquals(await app.render(Page), "<br /><p></p>");
  assertEquals(await app.render(Feed), "<link /><p />");
});

Deno.test("no local or member named raw gets in the way of $${}", async () => {
  @Template("p $$raw\n-- for (const raw of ['<i>'])\n  p $${raw}", "slim")
  class Post extends EfanComponent {
    raw = "<b>";
  }
  await using app = await start([Post]);
  assertEquals(await app.render(Post), "<p><b></p><p><i></p>");
});

Deno.test("a fault in a Slim file stops the start at its line and column", async () => {
  const files = { "Cart.slim": "ul\r\n  li\r\n    b ${1 + * 2}" };
  const error = await assertRejects(() => start([Cart], { files }));
  const fault = error instanceof EfanError ? error : error.cause;
  assertEquals(
    [fault.location.slice(-9), fault.line, fault.column],
    ["Cart.slim", 3, 13],
  );
});
