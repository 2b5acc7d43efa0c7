import { html } from "@bedstead/bedstead/efan";
import { renders } from "./cases.ts";

renders("a bar starts text, on its own line or after an element", [
  ["|  a", " a"],
  ["p|a\np | b\np (c)  |d", "<p>a</p><p>b</p><p c>d</p>"],
  ["p a | b", "<p>a | b</p>"],
]);

renders("only neighbouring lines of text are joined by a space", [
  ["| a\n| b \n| ${1}\n// c\n| d", "a b 1 d"],
  ["| a\nb c\n| d", "a<b>c</b>d"],
  ["p\n  | a\n| b", "<p>a</p>b"],
  ["b a\n|  \ni c", "<b>a</b> <i>c</i>"],
]);

renders("deeper lines continue a text block", [
  ["| a\n  b\n    c\np", "a\nb\n  c<p></p>"],
  ["div\n\tpre |\n\t\ta\n\t\t\tb", "<div><pre>a\n\tb</pre></div>"],
  ["pre\n  |\n   a\n    -- b", "<pre>a\n -- b</pre>"],
  ["p | a\n | b\n   | c", "<p>a b\n | c</p>"],
  ["p |\n | a", "<p>| a</p>"],
]);

renders("blank lines in and after a text block are kept", [
  ["| a\n\n  b\n \np", "a\n\nb\n<p></p>"],
  ["p | a\n", "<p>a\n</p>"],
  ["p a\n\n", "<p>a</p>"],
  ["textarea | a\n\n  b\n\n", "<textarea>a\n\nb</textarea>"],
]);

renders("values are escaped unless they are raw or Html", [
  ["p ${ctx.text} $ctx.text", "<p>&lt;b&gt; &lt;b&gt;</p>"],
  ["p $${ctx.text} $$ctx.text", "<p><b> <b></p>"],
  ["== ctx.text\n== raw(ctx.text)", "&lt;b&gt;<b>"],
  ["| $ctx.markup\n== ctx.markup", "<i></i><i></i>"],
  ["p ${null}$${undefined}", "<p></p>"],
], { text: "<b>", markup: html`<i></i>` });

renders("an expression ends at its own brace", [
  ['| ${"}"} ${{ a: 1 }.a} ${`${2}}`} ${/}/.source}', "} 1 2} }"],
  ["| ${4 / 2 /* } */}", "2"],
]);

renders("the short form takes names, and leaves prices and full stops", [
  ["| Hello $ctx.first_name.", "Hello Ada."],
  ["| $5, $$5, $.a, $(b), 5$ and $", "$5, $$5, $.a, $(b), 5$ and $"],
], { first_name: "Ada" });

renders("a backslash or a missing brace keeps a dollar as text", [
  ["| \\${a} \\$${a} \\$a \\$$a \\$5", "${a} $${a} $a $$a $5"],
  ["| a\\b \\$ ${1} ${c $${d", "a\\b \\$ 1 ${c $${d"],
  ['a (b="\\${c}")', '<a b="${c}"></a>'],
]);

renders("efan's delimiters mean nothing", [
  ["p <%= a %> <%% %%> <%> <%%>", "<p><%= a %> <%% %%> <%> <%%></p>"],
  ['| $${"<% %> <%% %%> <%> <%%>"}', "<% %> <%% %%> <%> <%%>"],
  ["/! <% a %>", "<!-- <% a %> -->"],
  ["p <\n  | %\np %%", "<p><%</p><p>%%</p>"],
  ["a (b=%%)", "<a b=%%></a>"],
  ["-- const a = 1 // %>\n== a", "1"],
]);
