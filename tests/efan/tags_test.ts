import { Efan, EfanCompileError, raw } from "@bedstead/bedstead/efan";
import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";

const efan = new Efan();

function prints(cases, ctx?, options?) {
  for (const [source, expected] of cases) {
    assertEquals(efan.render(source, ctx, options), expected, source);
  }
}

Deno.test("eval, code and comment tags", () => {
  prints([
    ["<%= ctx.toUpperCase() %>!", "<ADA>!"],
    ["<% for (let n = 0; n < 2; n++) { %>x<% } %>", "xx"],
    ["a<%# it's a <% comment %>b", "ab"],
    ["a<%= %><% %><%%><%# %><%? %><%= /* nothing */ %>b", "ab"],
    ["<%= 1; %><%= 1, 2 %>", "12"],
    ["<% if (!ctx) { %>a<% } %><% else { %>b<% } %>", "b"],
    ["<% const n = 1 %><% [n].forEach((m) => { %><%= m %><% }) %>", "1"],
    ["a<% if (ctx) return %>b", "a"],
    ["'\"`${x}\\n \\ é \u2028😀", "'\"`${x}\\n \\ é \u2028😀"],
    ["", ""],
  ], "<ada>");
});

Deno.test("escaped delimiters are text, inside tags too", () => {
  prints([
    ["<%%= x %%>", "<%= x %>"],
    ["<%% and 5 %> 4", "<% and 5 %> 4"],
    ["<%= '<%% %%>' %>", "<% %>"],
    ["<%# a %%> b %>c", "c"],
  ]);
});

Deno.test("the scanner knows JavaScript", () => {
  prints([
    ['<%= "50%> off" %>', "50%> off"],
    ["<%= `a%>${`%>`}` %>", "a%>%>"],
    ["<%= /%>['/]/.source %>", "%>['/]"],
    ["<%= 1 // it's one %>!", "1!"],
    ["<%= 1 /* it's %> one */ %>!", "1!"],
    ["<%= 8 / 2 %>/<%= (9) / 3 %>/<%= 7 % 4%>", "4/3/3"],
    ["<%= '\\'%>' %>", "'%>"],
  ]);
});

Deno.test("null prints nothing, and an array prints item by item", () => {
  prints([["<%= [null, undefined, 0, false, ['a', 1n]] %>", "0falsea1"]]);
});

Deno.test("a line of silent tags is removed, and no other", () => {
  prints([
    ["a\n  <% if (true) { %>  \nb\n\t<% } %>\nc", "a\nb\nc"],
    ["<% let n %> <%# c %> <%? %>\nx", "x"],
    ["<% let n = 1 %>\r\nx\r\n", "x\r\n"],
    ["a\r<% let n %>\rb\r", "a\rb\r"],
    ["a\n  <% let n %>  ", "a\n"],
    ["a\n\n  \nb", "a\n\n  \nb"],
    ["a <% let n %>\nb", "a \nb"],
    [" <%= %><% let n %>\nb", " \nb"],
    ["<% let n %><%%\nb", "<%\nb"],
    ["a<% let n\n n = 1 %>\nb", "ab"],
    ["<% switch (2) { %>\n<% case 2: %>\ntwo\n<% } %>\n", "two\n"],
  ]);
  prints([[" <% let n %>\nb", " \nb"]], null, { removeWhitespace: false });
});

Deno.test("helpers are objects or instances, and keep their this", () => {
  class Money {
    #sign = "£";
    price(amount) {
      return this.#sign + amount;
    }
  }
  const helpers = [new Money(), { shop: "Deli", name: "A" }, { name: "B" }];
  prints(
    [
      ["<%= price(1) %> <%= [2].map(price) %>", "£1 £2"],
      ["<%= JSON.stringify({ shop, name }) %>", '{"shop":"Deli","name":"B"}'],
      ["<% const shop = 'mine' %><%= shop %>", "mine"],
    ],
    null,
    { helpers },
  );
  assertThrows(
    () => efan.compile("", { helpers: [Money] }),
    TypeError,
    'the helper "Money" is not an object',
  );
});

Deno.test("every kind of declaration makes a local", () => {
  prints([
    ["<%= f() %><% function f() { return arguments.length } %>", "0"],
    [
      "<% { var a = 1 } const { b, c: [d = 3], ...e } = ctx %><%= a + b + d %>",
      "6",
    ],
    ["<% try { throw 1 } catch (x) { %><%= x %><% } %>", "1"],
    ["<% class A { b = 1; c() { return this.b } } %><%= new A().c() %>", "1"],
    ["<% out: for (const ctx of [1]) { %><%= ctx %><% break out } %>", "1"],
  ], { b: 2, c: [] });
});

Deno.test("an unknown name is a compile error with a suggestion", () => {
  for (
    const [source, reason] of [
      ["<%= name %>", 'Unknown name "name"'],
      ["<%= location %>", 'Unknown name "location"'],
      ["<%= toString() %>", 'Unknown name "toString"'],
      ["<% { let a } a = 1 %>", 'Unknown name "a"'],
      ["<%= titel %>", 'Did you mean "title"?'],
      ["<%= $$out %>", "the compiler's"],
    ]
  ) {
    const compile = () => efan.compile(source, { helpers: [{ title: "" }] });
    assertThrows(compile, EfanCompileError, reason);
  }
});

Deno.test("a text template prints values as they are", () => {
  prints(
    [["<p <%= ctx %>><%= html`<b>${'<'}</b>` %>", "<p a&b><b>&lt;</b>"]],
    "a&b",
  );
  prints([["<%= ctx %>", "<i>"]], raw("<i>"));
});

Deno.test("meta data has the name, the source and the code", () => {
  const { meta } = efan.compile("<%= 6 * 7 %>", { name: "sum.html.efan" });
  assertEquals(
    [meta.name, meta.source, meta.html],
    ["sum.html.efan", "<%= 6 * 7 %>", true],
  );
  assertStringIncludes(meta.code, "6 * 7");
});

Deno.test("the cache never gives a template with other options", () => {
  const source = "<%= sign %>";
  const render = (sign, html) =>
    efan.render(source, null, { html, helpers: [{ sign }] });
  assertEquals([render("<", false), render("<", true)], ["<", "&lt;"]);
  assertEquals(render(">", true), "&gt;");
});
