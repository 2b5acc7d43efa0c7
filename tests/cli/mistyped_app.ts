/** An app with slips in what is written as plain text, marked as the faulty one is. */
export const MISTYPED_APP = {
  "main.ts": `import * as b from "@bedstead/bedstead";

@b.Page() class Index extends b.EfanComponent {
  readonly form = new b.FormBean(b.z.object({ cost: b.z.int() }));

  @b.PageEvent({ httpMethod: "POST" }) onSign() {
    // b.HttpRedirect.afterPost("/abut")
    if (Date.now() > 0) return b.HttpRedirect.afterPost("¶/abuot?thanks"); // → Did you mean "about"?
    return b.HttpRedirect.afterPost("/about/");
  }
}
@b.Page() @b.Template("") class About extends b.EfanComponent {}
@b.Page() @b.Template("") class Ticket extends b.EfanComponent {
  @b.PageContext(b.z.int()) id = 0;
  @b.PageEvent() onClose() {}
}
@b.Template("<body></body>") class Forgetful extends b.EfanComponent {}
@b.Template("<body><%= renderBody() %></body>") class Layout extends b.EfanComponent {}
@b.Template("<body><%= inner() %></body>") class Card extends b.EfanComponent {
  inner() { return this.renderBody(); }
}

class Api {
  @b.Contribute(b.Routes) addRoutes(config: b.Configuration<b.Route>) {
    config.add(new b.Route("/tickets/*", () => b.Text.fromPlain("")));
  }
}

export const app = b.createApp({
  root: import.meta.url,
  types: [Index, About, Ticket, Forgetful, Layout, Card],
  modules: [Api],
});`,
  "etc/web-static/abouts": "A file",
  "Index.efan":
    `<a ¶href="/abuot">About</a> → No page has "abuot" in its URL there. Did you mean "about"?
<form method="post" ¶action="/sing"></form> → Did you mean "sign"?
<a ¶hx-get="/ticket/<%= 7 %>/clsoe#top">Close</a> → Did you mean "close"?
<a href="/About/?a=b">1</a><a href="/ticket/7/close">2</a><a href="/<%= "abuot" %>">3</a>
<a href="/tickets/7">4</a><a href="/abouts">5</a><a href="/behind/a/proxy">6</a>
<a href="//abuot">7</a><a href="abuot">8</a><a href="/">9</a>
<p id="rows"></p><p id="row-<%= 1 %>"></p><p id="<%= "any" %>"></p><p id="costs"></p><p id="row-x1"></p>
<a ¶hx-target="#rwos">a</a> → No element has the id "rwos". Did you mean "rows"?
<a ¶hx-indicator="#Rows">b</a> → Did you mean "rows"?
<a hx-target="#rows" hx-select="#row-1" hx-include="#cost" hx-indicator="#madeByScript">c</a>
<%= ¶app.renderForgetful(() => { %>Lost<% }) %> → "Forgetful" never renders its body
<%= app.renderForgetful() %><%= app.renderLayout(() => { %>a<% }) %><%= app.renderCard(() => { %>b<% }) %>`,
};
