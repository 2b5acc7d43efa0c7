/** An app in which `¶` stands before each mistake. Each is followed, on its line, by `→ message`. */
export const FAULTY_APP = {
  "main.ts": String.raw`import {
  Abstract, createApp, EfanComponent, FormBean, HtmlInput, InitRender, inject,
  Page, PageEvent, PageMeta, Pages, scanTypes, Template,
} from "@bedstead/bedstead";

class Cart extends EfanComponent {
  title = "";
  private lines: { count: number }[] = [];
  user?: { name: string };
}

@Template(${"`"}
  <h1><%= heading %></h1>
  \t<%= \`${"\\$"}{¶haeding}\` %> → 'haeding' does not exist on type 'Layout'
${"`"})
class Layout extends EfanComponent {
  heading = "";
  @InitRender() protected take(heading: string, width?: number) {}
}

@Abstract()
abstract class Card extends EfanComponent {}
class Red extends Card { size = 1; }
class Blue extends Card {}

class Menu extends EfanComponent { dishes = [{ name: "" }]; }
class Imports extends EfanComponent {}
class Missing extends EfanComponent {}
class Unclosed extends EfanComponent {}
class ¶Bare extends EfanComponent {} → Cannot find a template for "Bare"
@Page() class ¶Blank extends EfanComponent {} → Cannot find a template for "Blank"

@Template("<%= ¶nope %>") → 'nope' does not exist on type 'Unlisted'
class Unlisted extends EfanComponent {}

function inFunction() {
  @Template("<%= size.¶length %>") → 'length' does not exist on type 'number'
  class Inner extends EfanComponent { size = 1; }
  return Inner;
}

class Login { @HtmlInput() name = ""; }

@Page()
class Table extends EfanComponent {
  readonly meta = inject(PageMeta);
  readonly pages = inject(Pages);
  readonly form = new FormBean(Login);
  ¶initRender(number: number) {} → Parameter 1 of "Table.initRender" is typed 'number'
  @PageEvent() onShow(dish: string) {}
  link() {
    this.renderComponent(Unlisted);
    return this.meta.eventUrl(¶"pay"); → The page "Table" has no event "pay"
  }
}

class Counter { @PageEvent() onPay(_: any) {} }
@Page()
class Till extends Counter {
  override ¶onPay(pence: number) {} → Parameter 1 of "Till.onPay" is typed 'number'
}

const ¶count: number = "none"; → 'string' is not assignable to type 'number'

export const app = createApp({
  root: import.meta.url,
  types: [
    Cart, Layout, Red, Blue, Menu, Imports, Missing, Unclosed, Bare, Blank, inFunction(), Table, Till,
    await scanTypes(new URL("./components/", import.meta.url)),
  ],
});
`,
  "Cart.efan": `<h1><%= title %></h1>
<p><%= ¶titel %></p> → 'titel' does not exist on type 'Cart'
<p>é😀<%= ¶titel %></p> → 'titel' does not exist on type 'Cart'
<%= ¶user.name %> → 'user' is possibly 'undefined'
<% for (const line of lines) { %><%= line.¶cuont %><% } %> → Did you mean 'count'?
<%= app.renderLayout(¶7) %> → 'number' is not assignable to parameter of type 'string'
<%= app.¶renderLayout() %> → arguments, but got 0
<%= app.¶renderLayout(() => { %>x<% }) %> → arguments, but got 0
<%= app.renderMenu(¶"extra") %> → Too many arguments
<%= app.¶renderLayuot("x") %> → The library "app" has no "renderLayuot". Did you mean "app.renderLayout"?
<%= ¶renderLayout("x") %> → Did you mean "app.renderLayout"?
<%= app.renderLayout("x", () => { %><%= title.¶size %><% }) %> → 'size' does not exist on type 'string'
<%= ¶location %> → 'location' does not exist on type 'Cart'
`,
  "Card.efan": `<%= ¶size %> → 'size' does not exist on type 'Blue'`,
  "Menu.slim": `ul
  -- for (const dish of dishes)
    li Try \${dish.¶nmae} → 'nmae' does not exist
`,
  "Imports.efan": `<%? import { pounds } from "./money.ts" %>\r
<%= pounds(¶"3") %> → 'string' is not assignable to parameter of type 'number'`,
  "Missing.efan":
    `<%? ¶import { euros } from "./money.ts" %> → it has no export "euros"`,
  "Unclosed.efan": `text\n<% if (1) ¶{ %> → A bracket is never closed`,
  "Table.efan": `<%= meta.eventUrl("show", ["a"]) %>
<%= meta.eventUrl(¶"shw") %> → The page "Table" has no event "shw". Did you mean "show"?
<%= meta.withContext([Math.abs(1)]).eventUrl(¶'pay') %> → The page "Table" has no event "pay"
<%= [meta][0].eventUrl(¶"leave") %> → No page has the event "leave"
`,
  "Login.props":
    `name.label = Name\n¶nmae.hint = Yours → The key "nmae.hint" matches no field`,
  "money.ts": `export const pounds = (pence: number) => pence / 100;`,
  "components/Scanned.ts": `import { EfanComponent } from "@bedstead/bedstead";
export class Scanned extends EfanComponent {}`,
  "components/nameless.ts":
    `import { EfanComponent, Template } from "@bedstead/bedstead";
@Template("<%= size.¶length %>") → 'length' does not exist on type 'number'
export default class extends EfanComponent { size = 1; }`,
  "components/Twins.ts": `import * as b from "@bedstead/bedstead";
const text = "<%= ¶left %>"; → 'left' does not exist on type 'Text'
  @b.Template(text) class Text extends b.EfanComponent {}
export const Alias = @b.Template("<%= ¶right %>") class extends b.EfanComponent {}; → 'right' does not exist
export { Text as Words };`,
  "components/Scanned.efan":
    `<%= ¶gone %> → 'gone' does not exist on type 'Scanned'`,
};
