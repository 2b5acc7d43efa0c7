/** An app whose wiring is right, but might be taken for wrong. It tells if a service is built. */
export const WIRED_APP = {
  "main.ts": `import * as b from "@bedstead/bedstead";
import { Config, inject, injectLazy, PageMeta, Pages, z } from "@bedstead/bedstead";

class Database {
  @Config(URL, { id: "db.url" }) url!: URL;
  @Config({ optional: true }) schema = "public";
  @Config(z.int().default(5)) poolSize!: number;
  constructor() { console.log("BUILT Database"); }
  tables() { return ["pets"]; }
}
const Health = b.token<b.Route>("Health");
class Absent {}
class Clock {}
class Provided {}
class Basket { request = inject(b.HttpRequest); }
class Unused { absent = inject(Absent); }
class Hen { egg: unknown = injectLazy(Egg); }
class Egg { hen = inject(Hen); }
class Audit {
  readonly basket = injectLazy(Basket);
  readonly maybe = inject(Absent, { optional: true });
  readonly provided = inject(Provided);
  readonly scope = inject(b.Scope);
  readonly config = inject(b.ConfigSource);
  readonly handler = () => inject(Basket);
  constructor(readonly clock = inject(Clock), readonly level?: number) {}
  write(request = inject(b.HttpRequest)) {
    const Absent = Database;
    if (this.config.env === "dev") this.config.get("only.in.dev");
    return [inject(Absent), inject(PageMeta), this.config.get("x", { optional: true })];
  }
}
class Careless {
  constructor() { this.prepare(); }
  prepare() { inject(Basket); }
  find(): unknown { return inject(Absent); }
}
class Careful extends Careless {
  readonly known = inject(Absent, { optional: true }) ? inject(Absent) : null;
  readonly baskets = this.read();
  readonly size = inject(b.ConfigSource).get("page.size", z.int().default(5));
  override prepare() { try { inject(Absent); } catch { this.find(); } }
  override find() { return 1; }
  *read() { yield inject(Basket); }
}
class Ticket { constructor(readonly id: number) {} }
class Money { toString() { return "1"; } cents = 1; }
class Menu { readonly contributions = b.contributions<string>(); }

class MailModule { constructor(readonly host = "") {} }
export const forTests = { modules: [{ defineServices() {} }] };
const timing = { onRegistryStartup() {} };
class DevModule { defineServices() {} }
abstract class BaseModule { defineServices(_: b.RegistryBuilder) {} }

@b.SubModule(MailModule)
class AppModule extends BaseModule {
  override defineServices(builder: b.RegistryBuilder) {
    for (const type of [Database, Hen, Egg, Menu, Careful]) builder.addService<object, []>(type);
    builder.addService(Health).withBuilder(() => new b.Route("/health", () => {}));
    builder.addService(Audit).withCtorArgs([new Clock()]);
    builder.addService(Basket).withScope("request");
    builder.onScopeCreate("request", () => inject(Basket));
    this.more(builder);
  }
  reset() {}
  more(builder: b.RegistryBuilder) {
    builder.contributeToService("Elsewhere", () => void inject(Absent), { optional: true });
  }
  @b.Contribute(b.DependencyProviders) provide(config: b.Configuration<b.DependencyProvider>) {
    config.add({ canProvide: ({ key }) => key === Provided, provide: () => new Provided() });
  }
  @b.Contribute(b.ValueEncoders) encode(config: b.Configuration<b.ValueEncoder, b.Class>) {
    config.set(Ticket, { toClient: (t: Ticket) => String(t.id), toValue: (text) => new Ticket(+text) });
  }
  @b.Contribute(Menu) list(config: b.Configuration<string>, database = inject(Database)) {
    for (const table of database.tables()) config.add(table);
  }
  @b.Contribute(b.Routes) route(config: b.Configuration<b.Route>) {
    config.add(new b.Route("/dav/**", () => inject(Basket), "PROPFIND query"));
    config.add(inject(Health));
  }
}

class Address { @b.HtmlInput() street = ""; }
class Order {
  @b.HtmlInput() name = "";
  @b.HtmlInput([Address]) stops: Address[] = [];
}

@b.Page() @b.Template("") class Members extends b.EfanComponent {}
@b.Page() @b.Template("") class Debug extends b.EfanComponent {}
class Eventful extends Members { @b.PageEvent({ httpMethod: "POST" }) onSave() {} }
export class Show extends Eventful {
  @b.PageContext(Ticket) ticket!: Ticket;
  @b.PageContext(z.int(), { optional: true }) page = 1;
}
@b.Page()
class Home extends b.EfanComponent {
  readonly pages = inject(Pages);
  readonly meta = inject(PageMeta);
  readonly show = inject(Pages).get(Show);
  readonly session = inject(b.HttpSession);
  readonly form = new b.FormBean(Order);
  readonly names = new Map<b.Class, string>();
  readonly pet = { id: 1, born: new Date(), price: new Money(), tags: ["a"], error: new Error() };
  readonly ticket = new Ticket(1);
  pending?: Promise<string>;
  anything: unknown;
  @b.PageEvent({ httpMethod: "POST" }) onSend() {}
  isText(value: unknown): value is string { return typeof value === "string"; }
  async load<T extends number>(id: T, ids: number[]) {
    if (!await this.form.validateHttpRequest() || !this.isText(this.anything)) return;
    if (!(await this.session.get("user"))) return this.anything.length;
    // this.pages.get(Show).pageUrl
    return [this.names.get(Show), this.pages.get(Show, [id]), this.pages.get(Show, [...ids]), this.pages.get(Show, ids)];
  }
}

const isDev = Deno.env.has("DEBUG_PAGES");
export const app = b.createApp({
  root: import.meta.url,
  types: [Home, Show, AppModule, isDev ? [Debug] : []],
  modules: [new MailModule("a"), timing, class Inline { defineServices() {} }, AppModule, isDev ? DevModule : null],
  config: { "config.fromDeployment": ["db.url"], "pillow.cacheControl": "no-store" },
});
`,
  "Home.efan": `<%? import { Show } from "./main.ts" %>
<%= pages.get(Show, [ticket]) %><%= pages.get(Show, [7, "2"]).pageUrl %><%= pages.get(Show, [pet.id, undefined]).pageUrl %>
<%= show.withContext([ticket, pet.id]).eventUrl("save") %><%= pages.get(Show).eventNames %>
<form method="POST" action="<%= meta.eventUrl("send") %>"><input name="name"><input name="next"></form>
<a href="<%= meta.eventUrl("send") %>" data-turbo-method="post">Send</a>
<button hx-post="<%= meta.eventUrl("send") %>">Send</button>
<%= pet.born %><%= pet.price %><%= pet.tags %><%= pet.error %><%= anything %><%= [] %><%= session.get("user") %>
<%= (await session.get("user")) ?? "guest" %><% if (pending) { %><%= pending %><% } %><%= pending ?? "" %>
<% if (isText(anything)) { %><%= anything.length %><% } %>
<% const rows = form.renderBean()
pet.id && rows.toString() %><%= rows %>
<input <%= { checked: pet.id > 0 } %> value="<%= pet.id > 0 %>"><my-switch checked="<%= true %>"></my-switch>
<script>const pet = <%= pet %>;</script>
<%= form.renderField("stops[0].street") %><%= form.renderInput("name") %>
<% const row = (tag) => { %><%= tag %><% } %><% pet.tags.forEach(row) %><% pet.tags.map((tag) => { %><%= tag %><% }) %>
<% await pending %><% void form.renderBean() %><%= html\`\${pending}\` %><%= "#" + pet.id + pet.born %>
<% const menu = { item(name) { %><%= name %><% } } %><% menu.item(1) %><p x-data="<%= pet %>"></p>
`,
  "forms/Order_pt_BR.props": "name.label = Nome",
  "etc/rates.props": "vat = 20",
  "pages/draft_test.ts": "@Page() class Draft {}",
};
