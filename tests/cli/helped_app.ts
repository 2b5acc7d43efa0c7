/** An app that uses helpers, marked as the faulty one is. */
export const HELPED_APP = {
  "formats.ts": "export const percent = (part: number) => `${part}%`;",
  "etc/web-static/site.css": "",
  "main.ts": `import * as b from "@bedstead/bedstead";
import * as formats from "./formats.ts";

class Prices { format(cents: number) { return String(cents); } }

function addShout(config: b.Configuration<unknown>) {
  config.set("shout", (text: string) => text.toUpperCase());
}

class AppModule {
  shop = { name: "Corner" };

  defineServices(builder: b.RegistryBuilder) {
    builder.addService(Prices);
    builder.contributeToServiceType(b.TemplateHelpers, addShout);
    builder.contributeToServiceType(b.TemplateHelpers, (c) => c.set("year", 2030));
    new Map().set("year", "not a helper");
  }

  @b.Contribute(b.TemplateHelpers)
  addHelpers(config: b.Configuration<unknown>) {
    const prices = b.inject(Prices);
    config.set("money", (cents: number) => prices.format(cents));
    config.set("shop", this.shop);
    config.set("path", new b.ComputedHelper(() => b.inject(b.HttpRequest).url));
    for (const [name, format] of Object.entries(formats)) config.set(name, format);
  }
}

@b.Page() class Shop extends b.EfanComponent {
  @b.PageQuery(b.z.int().min(1)) page = 1;
  @b.PageQuery(b.z.array(b.z.int()), { name: "size" }) sizes: number[] = [];
  @b.PageEvent() onBuy() {}
}
class Bill extends b.EfanComponent {
  year = "own";
  asset(path: string) { return path; }
  icon = b.inject(b.Assets).url(¶"/icon.svg"); → Cannot find the asset "/icon.svg"
  link = b.inject(b.Pages).get(Shop).withQuery({ ¶p: 1 }); → field "p" of the page "Shop"
}

export const app = b.createApp({
  root: import.meta.url, modules: [AppModule], types: [Shop, Bill],
});`,
  "Shop.efan":
    `<%= money(1).length + shout("a") + year.toFixed() + percent(1) %>
<%= money(¶"1") %> → 'string' is not assignable to parameter of type 'number'
<%= money(1).¶size %> → 'size' does not exist on type 'string'
<%= shout(¶1) %> → 'number' is not assignable
<%= year.¶length %> → 'length' does not exist on type 'number'
<%= shop.¶title %> → 'title' does not exist
<%= path.¶folder %> → 'folder' does not exist on type 'URL'
<%= percent(¶"1") %> → 'string' is not assignable
<%= pages.¶all %> → 'all' does not exist on type 'Pages'
<%= pageMeta.eventUrl(¶"sell") %> → The page "Shop" has no event "sell"
<%= pageMeta.withQuery({ page, sizes }).withQuery({ page: undefined, sizes: [1, page, ...sizes] }) %>
<%= pageMeta.withQuery({ page: page + 1, sizes: new Set(sizes) }).eventUrl("buy") %>
<%= pageMeta.withQuery({ ¶pgae: 2 }) %> → Did you mean "page"?
<%= pageMeta.withQuery({ ¶size: [2] }) %> → Use the field's name, "sizes"
<%= pageMeta.withQuery({ page: ¶0 }) %> → "page" must be a number of at least 1
<%= pageMeta.withQuery({ page: ¶sizes }) %> → "page" must be a number, and its type is not
<%= pageMeta.withQuery({ sizes: [1, ¶"big"] }) %> → "sizes" must be
<%= pageMeta.withQuery({ sizes: ¶sizes.map(Boolean) }) %> → "sizes" must be a number
<%= [true].map((page) => pageMeta.withQuery({ ¶page }).pageUrl) %> → "page" must be a number
<%= asset("/site.css") %><%= nonce.length %><%= stack("head") %>
<%= asset(¶"/sight.css") %> → Cannot find the asset "/sight.css"
<%= asset(¶"site.css") %> → must start with one "/"
<% pushTo("head", () => { %><i></i><% }) %><%= fragment("rows", () => { %><b></b><% }) %>
<%= stack(¶1) %> → 'number' is not assignable`,
  "Bill.slim": `== year.length + asset("/own")
== money(¶true) → 'boolean' is not assignable`,
};
