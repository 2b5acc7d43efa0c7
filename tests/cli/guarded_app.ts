/** An app with a content security policy and stacks, marked as the faulty one is. */
export const GUARDED_APP = {
  "config.props":
    "pillow.csp = default-src 'self'; script-src 'nonce' 'unsafe-inline'; img-src https://*.example.org:443/a/\npillow.origin = https://shop.example",
  "main.ts": `import * as b from "@bedstead/bedstead";

@b.Page() class Shop extends b.EfanComponent {
  initRender() {
    b.inject(b.Stacks).push("head", b.html\`<meta>\`);
    b.inject(b.Stacks).push(¶"foot", b.html\`<hr>\`); // → Put <%= stack("foot") %> in the layout
    ["a"].push("b", "c");
  }
}
class Layout extends b.EfanComponent {}
class Email extends b.EfanComponent { pushTo(list: string, item: string) {} }

export const app = b.createApp({ root: import.meta.url, types: [Shop, Layout, Email] });`,
  "Shop.efan": `<%= app.renderLayout(() => { %>
<% pushTo("head", () => { %><meta><% }) %>
<% pushTo(¶"haed", () => { %><meta><% }) %> → No template prints the stack "haed", so this is lost. Did you mean "head"?
<button title="a > b" ¶onclick="go()">Go</button> → A browser ignores "onclick", as "pillow.csp" allows no script in an attribute
<form <% if (nonce) { %>¶onSubmit="return ask()"<% } %>></form> → ignores "onSubmit"
<p ¶style="width: <%= 1 %>px"></p> → allows no style in an attribute
<a ¶hx-on:click="go()" hx-once="1"></a> → lacks 'unsafe-eval'
<link rel="stylesheet" ¶href="https://cdn.example/a.css"> → does not allow "cdn.example". Add "style-src 'self'
<img alt="" ¶src="//example.org/<%= 1 %>.png"> → does not allow "example.org". Add it to "img-src"
<iframe ¶src="https://video.example"></iframe> → Add "frame-src 'self'
<img alt="" src="https://img.example.org/a/b.png"><img alt="" src="https://a<%= 1 %>.example.org/a/">
<link rel="stylesheet" href="https://shop.example/a.css"><link rel="canonical" href="https://other.example/">
<link rel="stylesheet" nonce="<%= nonce %>" href="https://cdn.example/a.css">
<script src="https://cdn.example/a.js"></script><a href="https://other.example/">Out</a>
<!-- <a onclick="old()"> --><%# <a onclick="old()"> %> onclick="in text"
<script>const tag = '<a onclick="x()">';</script><textarea><a onclick="x()"></textarea>
<my-map once="1" online="1" data-onclick="x" title=' onclick="x"' style=""></my-map>
<% }) %>`,
  "Layout.slim": `head; == stack("head")
body(¶onload="go()"); == renderBody() → ignores "onload"`,
  "Email.efan": `<p style="color: red"><% pushTo("list", "item") %></p>`,
};
