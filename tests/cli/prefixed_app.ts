/** An app under a prefix and a policy, with slips in paths, ids and layouts, marked as the faulty one is. */
export const PREFIXED_APP = {
  "config.props":
    "pillow.prefix = /club\npillow.csp = default-src 'self'; style-src 'nonce'; media-src films.example",
  "main.ts": `import * as b from "@bedstead/bedstead";

@b.Page() class Index extends b.EfanComponent {
  on = true as boolean; n = 1; m = { a: 1 };
  @b.PageEvent() onGo() {
    const urls = b.inject(b.SiteUrls), { n, on } = this;
    return [
      b.HttpRedirect.afterPost(urls.toClientUrl("¶/lgin")), // → Did you mean "login"?
      b.HttpRedirect.local(null, "¶/club/logn"), // → Did you mean "login"?
      b.HttpRedirect.afterPost(on ? "/club/login" : "¶/club/loign"), // → Did you mean "login"?
      b.HttpRedirect.afterPost(\`¶/club/cort/\${n}\`), // → Did you mean "court"?
      b.HttpRedirect.afterPost("¶/club/courtt/" + n), // → Did you mean "court"?
      b.HttpRedirect.afterPost("¶/login"), // → "pillow.prefix" is "/club"
      b.inject(b.HttpResponse).headers.set("HX-Redirect", "¶/club/loginn"), // → Did you mean "login"?
      b.HttpRedirect.afterPost(urls.toClientUrl("/login")), b.HttpRedirect.afterPost(urls.prefix + "/login"),
      b.HttpRedirect.afterPost("/club/log" + "in"), b.HttpRedirect.afterPost(\`/club/court/\${n}\`),
      b.HttpRedirect.afterPost("/club/courts/" + n), b.HttpRedirect.afterPost("/club/logi".concat("n")),
      /** bedstead-ignore */
      b.HttpRedirect.afterPost("/club/ogin"),
    ];
  }
}
@b.Page() @b.Template("") class Login extends b.EfanComponent {}
@b.Page() @b.Template("") class Court extends b.EfanComponent { @b.PageContext(b.z.int()) n = 0; }
@b.Page({ url: "/courts/all/free" }) @b.Template("") class Free extends b.EfanComponent {}
@b.Page() class Terse extends b.EfanComponent { m = { a: 1 }; }

@b.Template("<main><%= renderBody() %></main>") class Layout extends b.EfanComponent {}
@b.Template("<%= app.renderLayout(() => { %><nav></nav><% }) %>") class Nested extends b.EfanComponent {}
@b.Template("<%= app.renderLayout(() => { %><%= renderBody() %><% }) %>") class Passing extends b.EfanComponent {}
@b.Template("<main></main>") class Main extends b.EfanComponent {}
@b.Template("<p>renderBody()</p>") class Texted extends b.EfanComponent {}
@b.Template("<p><% /* renderBody() */ %></p>") class Commented extends b.EfanComponent {}
@b.Template("<main-menu></main-menu>") class Menu extends b.EfanComponent {}

export const app = b.createApp({ root: import.meta.url, types: [
  Index, Login, Court, Free, Terse, Layout, Nested, Passing, Main, Texted, Commented, Menu,
] });`,
  "etc/web-static/site.css": "",
  "etc/web-static/js/app.js":
    'document.createElement("div").id = "toasts"; const rwos = 1;',
  "Index.efan":
    `<a ¶href="/login?next=1">a</a> → This path leads outside the app, as "pillow.prefix" is "/club"
<a ¶href="/court/<%= n %>">a</a> → leads outside the app
<link rel="stylesheet" ¶href="/site.css"> → or use "asset"
<script ¶src="/js/app.js"></script> → or use "asset"
<a ¶href="<%= on ? "/club/login" : "/club/lgoin" %>">a</a> → Did you mean "login"?
<a ¶href="<%= \`/club/cuort/\${n}\` %>">a</a> → Did you mean "court"?
<a href="/">1</a><a href="/club">2</a><a href="/shop">3</a><a href="/<%= n %>">4</a><a href="/club/login&#63;a=1">5</a>
<p id="rows"></p><p id="toast"></p><p id="main"></p><p id="form"></p><p id="row-1"></p>
<a ¶hx-target="rows">a</a> → Did you mean "#rows"?
<a ¶hx-target="closest #rwos tbody">a</a> → No element has the id "rwos". Did you mean "rows"?
<a hx-target="#toasts" hx-select="main" hx-include="form" hx-indicator="#rows .spinner">a</a>
<a hx-target="#row-<%= n %>" hx-select="a[href='#rowz'], a[href$=#rowz]">a</a>
<%= ¶app.renderNested(() => { %>a<% }) %> → "Nested" never renders its body
<%= ¶app.renderMain(() => { %>a<% }) %> → "Main" never renders its body
<%= ¶app.renderTexted(() => { %>a<% }) %> → "Texted" never renders its body
<%= ¶app.renderCommented(() => { %>a<% }) %> → "Commented" never renders its body
<%= app.renderPassing(() => { %>a<% }) %><%= app.renderMenu(() => { %>a<% }) %>
<link rel="shortcut icon" ¶href="https://cdn.example/a.ico"> → Add "img-src 'self'
<video src="https://films.example/a.mp4" ¶poster="https://films.example/a.png"></video> → Add "img-src 'self'
<audio ¶src="https://cdn.example/a.mp3"></audio> → Add it to "media-src"
<video><source ¶src="https://cdn.example/a.mp4"></video> → Add it to "media-src"
<link rel="stylesheet" media="<%= "print" %>" ¶href="https://cdn.example/a.css"> → Add it to "style-src"
<link rel="stylesheet" <%= { nonce } %> href="https://cdn.example/a.css"><link rel="preconnect" href="https://cdn.example">
<% // bedstead-ignore %>
<%= m %>
  <% /* bedstead-ignore: why */ %>
<%= m %>
<% if (on) { // bedstead-ignore %>
<%= ¶m %><% } %> → This is an object`,
  "Terse.slim":
    `link (rel="stylesheet" nonce=$nonce href="https://cdn.example/a.css")
-- // bedstead-ignore
p $m
p $¶m → This is an object`,
};
