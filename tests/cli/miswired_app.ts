/** An app that type-checks, with `¶` before each mistake in its wiring and `→ message` after it. */
export const MISWIRED_APP = {
  "main.ts": `import { createApp, Pod } from "@bedstead/bedstead";
import { FieldModule, GuardModule, MailModule, ShopModule, TwiceModule } from "./modules.ts";
import { Address, Hours, Kennel, Login, Panel, Pet, Pets, Secret, Stray, Widget } from "./site.ts";

export const app = createApp({
  root: import.meta.url,
  types: [Pet, Pets, Kennel, Secret, Stray, Panel, Widget, ¶GuardModule, → "GuardModule" is a module, but
    ¶FieldModule], → "FieldModule" is a module, but
  modules: [
    ShopModule,
    ¶Hours, → "Hours" is a page, but it is listed in "modules"
    ¶Address, → "Address" is a form. Move it from "modules"
    new MailModule("a"),
    new ¶MailModule("b"), → "MailModule" is added twice
    TwiceModule,
    ¶TwiceModule, → lists the module "TwiceModule" twice
  ],
  config: {
    ¶"pillow.body.maxSise": 64, → Did you mean "pillow.body.maxSize"?
    ¶"pilow.prefix": "/shop", → Did you mean "pillow.prefix"?
    ¶"test.pillow.corss": "*", → is not one that Bedstead reads
    ¶formbean: { defaultLocale: "de" }, → Ids are flat
  },
});
`,
  "config.props": `¶dev.pillow.prefx = /shop → Did you mean "pillow.prefix"?
¶mail.port = hunter2 → expected a number
¶pillow.compression = hunter2 → expected true or false
config.fromDeployment = signer.key
# bedstead-ignore
pillow.future = 1
`,
  "services.ts": `import * as b from "@bedstead/bedstead";
import { Config, inject, injectLazy } from "@bedstead/bedstead";

export class Repo {}
export class Basket {}
export abstract class Store { abstract load(): string; }
export abstract class Sender { abstract send(): void; }
export class SmtpSender extends Sender {
  send() {}
  @Config(Number, { id: "mail.port" }) port!: number;
  @Config({ id: "mail.host" }) ¶host!: string; → Cannot find the config value "mail.host"
  @Config({ id: "signer.key" }) key!: string;
  readonly #config = inject(b.ConfigSource);
  from() { return this.#config.¶get("mail.form", String); } → Cannot find the config value "mail.form"
}

class Helper { basket = ¶inject(Basket); } → Cannot inject "Basket" into "Shop": it lives in the scope "request"
function lookUp() { return b.¶inject<string>("nothing"); } → Cannot inject "nothing" into "Shop": no such service

export class Shop {
  // inject(Repo) is not a call here.
  readonly repo = ¶inject(Repo); → Cannot inject "Repo" into "Shop": no such service. Define it
  readonly again = ¶injectLazy(Repo); → no such service
  readonly quiet = inject(Repo); // bedstead-ignore
  readonly sender = ¶inject(SmtpSender); → It implements "Sender", so ask for that
  readonly request = ¶inject(b.HttpRequest); → Use "injectLazy(HttpRequest)"
  readonly page = ¶inject(b.PageMeta); → it belongs to one request
  readonly helper = b.autobuild(Helper);
  constructor() { console.log("BUILT"); }
  later() { return lookUp(); }
}

export class Hen { egg: unknown = inject(Egg); }
export class Egg {
  @b.PostInjection() hatch() { this.find(); }
  find() { ¶inject(Hen); } → Hen -> Egg -> Hen
}
export class Early {
  get basket() { return ¶inject(Basket); } → would outlive
  readonly first = this.basket;
  readonly all = [1].map(() => b.¶inject(b.HttpSession)); → would outlive
  readonly repo = inject(b.Scope).¶serviceByType(Repo); → no such service
  readonly size = inject(b.ConfigSource).¶get("page.size", b.z.int().min(1)); → Cannot find the config value "page.size"
  readonly port = inject(b.ConfigSource).¶get("port", b.z.int().max(10)); → at most 10
}
class Prepared { constructor() { this.prepare(); } prepare() {} }
export class Eager extends Prepared {
  override prepare() { ¶inject(b.HttpResponse); } → would outlive
}
export class Till { ¶constructor(readonly shop: Shop) {} } → The constructor of "Till" has parameters
export class Menu { readonly contributions = b.contributions<string>(); }
`,
  "modules.ts": `import * as b from "@bedstead/bedstead";
import * as s from "./services.ts";

export class ShopModule {
  defineServices(builder: b.RegistryBuilder) {
    for (const type of [s.Shop, s.Hen, s.Egg, s.Till, s.Menu, s.Early, s.Eager]) builder.addService<object, never>(type);
    builder.addService(s.Basket).withScope("request");
    builder.addService(s.Sender, s.SmtpSender);
    builder.¶addService(s.Store); → "Store" is abstract, and has no implementation
    builder.addService().withId("late").withBuilder((scope) => scope.¶serviceById("none")); → no such service
    builder.onRegistryStartup(() => b.¶inject(s.Basket)); → this runs in "root"
  }
  @b.Contribute(s.Menu) addMenu(config: b.Configuration<string>) {
    config.set("¶soup", "Soup").before("mian"); → it is to come before "mian"
  }
  @b.Contribute(b.Routes) addRoutes(config: b.Configuration<b.Route>) {
    config.add(new b.Route("/a", () => b.¶inject(s.Repo), → Cannot inject "Repo"
      ¶"PSOT")); → Did you mean "POST"?
  }
  @b.Contribute(b.FactoryDefaults) addDefaults(config: b.Configuration) {
    config.set(¶"pillow.orign", "https://example.com"); → Did you mean "pillow.origin"?
  }
  ¶addHeaders(config: b.Configuration<string>) {} → Nothing calls "addHeaders"
}
export class GuardModule {
  @b.Contribute(b.MiddlewarePipeline) add(config: b.Configuration<b.Middleware>) {}
}
export class MailModule { constructor(readonly host: string) {} }
export class TwiceModule {}
export class FieldModule { defineServices = () => {}; }
class ¶PrivateModule { defineServices() {} } → Nothing adds the module "PrivateModule"
class ¶HeirModule extends GuardModule {} → Nothing adds the module "HeirModule"
const ¶plainModule = { defineServices() {} }; → Nothing adds the module "plainModule"
export class ¶LostModule { defineServices() {} } → Nothing adds the module "LostModule"
`,
  "site.ts": `import * as b from "@bedstead/bedstead";
import { inject, PageMeta, Pages, z } from "@bedstead/bedstead";

export class Address { @b.HtmlInput() street = ""; }
export class Login {
  @b.HtmlInput() email = "";
  @b.HtmlInput({ label: "Yours" }) name = "";
  @b.HtmlInput(Address) address = new Address();
}

@b.Page() @b.Template("") export class Hours extends b.EfanComponent {}
@b.Page() @b.Template("") class ¶Forgotten extends b.EfanComponent {} → No pod lists the page "Forgotten"
class ¶Holidays extends Hours {} → No pod lists the page "Holidays"
@b.Page({ disableRoutes: true }) @b.Template("") export class Secret extends b.EfanComponent {}
@b.Template("") export class Stray extends b.EfanComponent {
  @b.PageEvent() ¶onSave() {} → "Stray" has no @Page()
}
@b.Template("") export class Widget extends b.EfanComponent {
  ¶initRendr() {} → Did you mean "initRender"?
}
@b.Template("") export class Panel extends b.EfanComponent {
  ¶beforeRender() { return "<hr>"; } → which a render ignores
}

@b.Page() @b.Template("")
export class Pet extends b.EfanComponent {
  @b.PageContext(z.int().min(1)) id!: number;
  @b.PageEvent({ context: [z.int()] }) onFeed(grams: number) {}
  @b.PageEvent({ httpMethod: ¶"DELTE" }) onRemove() {} → Did you mean "DELETE"?
}

@b.Page()
export class Pets extends b.EfanComponent {
  readonly pages = inject(Pages);
  readonly meta = inject(PageMeta);
  readonly session = inject(b.HttpSession);
  readonly form = new b.FormBean(Login);
  readonly search = new b.FormBean(z.object({ query: z.string() }));
  readonly pet = { id: 1, name: "Rex", isTame: true };
  readonly first = inject(Pages).get(¶Pet); → it takes 1 value, but is given 0
  title() { return this.first.pageUrl; }
  @b.PageEvent() onFind(name: string, kind?: string) {
    return this.meta.eventUrl("find", ¶[name]); → Only a default, not a "?"
  }
  @b.PageEvent() onSort() {}
  @b.PageEvent({ httpMethod: "POST" })
  async onSave() {
    if (!¶this.form.validateHttpRequest()) return; → Put "await" before it
    await this.form.validateField(¶"emial"); → Did you mean "email"?
    this.pages.get(Pet, [¶"red"] as const); → value 1 must be a number
    if (this.pet.isTame) return this.pages.get(Pet, [¶this.pet.name!]).redirect(); → value 1 must be a number
    return this.pages.get(¶Pet); → it takes 1 value, but is given 0
  }
}

@b.Page()
export class Kennel extends b.EfanComponent {
  readonly form = new b.FormBean(Login);
}
`,
  "Pets.efan":
    `<%? import { Pet, Pet as Animal, Secret, Widget } from "./site.ts" %>
<%= pages.get(Animal, [¶"red"]).pageUrl %> → value 1 must be a number
<%= pages.get(¶Pet).pageUrl %> → it takes 1 value, but is given 0
<%= pages.get(Pet, ¶[1, 2]).pageUrl %> → it takes 1 value, but is given 2
<%= pages.get(Pet, [¶"red"]).pageUrl %> → value 1 must be a number
<%= pages.get(Pet, [¶0]).pageUrl %> → a number of at least 1
<%= pages.get(Pet, [¶pet]).pageUrl %> → value 1 must be a number
<%= pages.get(Pet, [1]).eventUrl(¶"feed") %> → the event "Pet.onFeed": it takes 1 value
<%= pages.get(Pet, [1]).eventUrl("feed", [¶pet.isTame]) %> → value 1 must be a number
<%= meta.withContext(¶[1]).pageUrl %> → it takes 0 values, but is given 1
<%= pages.get(¶Secret).pageUrl %> → leaves it no URL
<%= pages.get(¶Widget).pageUrl %> → it has no @Page()
<form method="post" action="<%= meta.eventUrl(¶"sort") %>"></form> → This sends a POST, but
<a href="<%= meta.eventUrl(¶"save") %>">Save</a> → This sends a GET, but
<% ¶form.renderErrors() %> → a code tag is not for printing
<% if (pet.isTame) ¶app.renderWidget() %> → a code tag is not for printing
<% ¶pet.name %> → A code tag prints nothing
<% if (!¶session.get("user")) { %>Log in<% } %> → Put "await" before it
<% if (¶session.get("user")) { %>Log out<% } %> → Put "await" before it
<%= ¶session.get("user") ?? "guest" %> → Put "await" before it
<%= ¶pet %> → prints as "[object Object]"
<p title="<%= ¶[pet] %>"></p> → prints as "[object Object]"
<%= "Pet: " + ¶pet %> → prints as "[object Object]"
<%= \`Hello \${¶session.get("user")}\` %> → Put "await" before it
<% [1].forEach(() => ¶app.renderWidget()) %> → a code tag is not for printing
<%= ¶title %> → Call it
<input type="checkbox" checked="<%= ¶pet.isTame %>"> → takes "checked" as on
<script>const pet = <%= ¶JSON.stringify(pet) %>;</script> → as a string
<%= form.renderField(¶"nmae") %> → The form of "Login" has no field "nmae". Did you mean "name"?
<%= form.renderInput(¶"address.stret") %> → Did you mean "street"?
<%= search.renderField(¶"qeury") %> → Did you mean "query"?
<%# bedstead-ignore %>
<%= pet %>
`,
  "Kennel.efan":
    `<input name="¶emial"><input name="next"> → Did you mean "email"?`,
  "pages/about.ts": `import { EfanComponent, Page } from "@bedstead/bedstead";
@Page()
export class ¶About extends EfanComponent {} → No pod lists the page "About"
`,
  "pages/terms.ts": `import { Hours } from "../site.ts";
export class ¶Terms extends Hours {} → No pod lists the page "Terms"
`,
  "pages/help.ts":
    `import { EfanComponent, Page as Routed } from "@bedstead/bedstead";
@Routed() export class ¶Help extends EfanComponent {} → No pod lists the page "Help"
`,
  "forms/Login.props": `¶name.label = Name → can never show`,
  "forms/Logn_de.props": `¶email.label = E-Mail → Did you mean "Login"?`,
  "forms/Login-fr.props": `¶email.label = Courriel → "Login_de.props"`,
  "forms/Login_jp.props": `¶email.label = メール → "jp" is no language's code`,
  "i18n/Login_es.props": `¶email.label = Correo → outside the pod's resources`,
  "forms/Login_se.props": "email.label = E-poasta",
};
