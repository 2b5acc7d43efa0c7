import { Efan, Slim } from "@bedstead/bedstead/efan";
import { assertEquals } from "@std/assert";
import { renders } from "./cases.ts";

Deno.test("the branches of an if are siblings", () => {
  const template = new Slim().compile(`
-- if (ctx === 1) // the usual case
  b one

// the others
-- else if (ctx === 2)
  i two
-- else
  u many
hr`);
  assertEquals(
    [1, 2, 3].map((n) => template.render(n)),
    ["<b>one</b><hr>", "<i>two</i><hr>", "<u>many</u><hr>"],
  );
});

renders("every kind of block gets its braces", [
  ["-- for (const n of [1, 2])\n  b $n", "<b>1</b><b>2</b>"],
  ["-- let n = 2\n-- while (n--)\n  == n", "10"],
  ["-- let n = 2\n-- do\n  == n\n-- while (--n)\nhr", "21<hr>"],
  [
    "-- try\n  == null.a\n-- catch (e)\n  == e.name\n-- finally\n  hr",
    "TypeError<hr>",
  ],
  ["-- try\n  -- throw 1\n-- catch\n  hr", "<hr>"],
  [
    "-- switch (2)\n  -- case 1:\n  -- case 2:\n    b\n    -- break\n  -- default:\n    i",
    "<b></b>",
  ],
  ["-- if (true) {\n  b\n-- else {\n  i", "<b></b>"],
  [
    "-- [1, 2].forEach((n) =>\n  b $n\n-- [3].forEach((n) => {\n  == n",
    "<b>1</b><b>2</b>3",
  ],
  ["== [1, 2].map((n) =>\n  b $n\nhr", "<b>1</b><b>2</b><hr>"],
  ["-- function item(n)\n  b $n\n== item(1)\n-- item(2)", "<b>1</b><b>2</b>"],
  ["-- const item = (n) =>\n  b $n\n== item(1)", "<b>1</b>"],
  ["-- let n\n-- if (false) n = 1\n-- else n = 2\n== n;", "2"],
]);

renders("code runs on while a bracket is open, or under a bare prefix", [
  ["-- const a = {\n  b: [\n    1, // one\n  ],\n}\n== a.b", "1"],
  ["== Math.max(\n  1,\n  2)\nhr", "2<hr>"],
  ["-- let a =\n  1 +\n  2\n-- a++\n== a + /b/", "4/b/"],
  ["== false ?\n  1 :\n  2", "2"],
  ["== `a\n\n b`", "a\n\n b"],
  [
    "--\n  function f() {\n    return 1;\n  }\n  const a = f();\nb $a",
    "<b>1</b>",
  ],
  ["==\n  [1, 2]\n    .join()\nhr", "1,2<hr>"],
]);

renders("the lines under a value are the last argument of its call", [
  ["== ctx()\n  b", "<b></b>"],
  ["== ctx\n  b", "<b></b>"],
  ['== ctx(")", 1); // a\n  b\nhr', ")1<b></b><hr>"],
  ["== ctx(\n  1,\n)\n  b", "1<b></b>"],
  ["== ctx(\n  1 // a\n)\n  b", "1<b></b>"],
  ["== ctx(1, (n) =>\n  == ctx(2)\n    b $n", "12<b>9</b>"],
], (...args) => [args.slice(0, -1), args.at(-1)(9)]);

Deno.test("Slim and efan templates are layouts for each other", () => {
  const slim = new Slim();
  const layout = slim.compile("main (title=$ctx)\n  == renderBody()");
  const card = new Efan().compile("<p><%= renderBody() %></p>", { html: true });
  const page = slim.compile(
    '== renderEfan(ctx.layout, "<")\n  == renderEfan(ctx.card, null)\n    b $ctx.text',
  );
  assertEquals(
    page.render({ layout, card, text: "&" }),
    '<main title="&lt;"><p><b>&amp;</b></p></main>',
  );
});

Deno.test("await works in code, values, attributes and bodies", async () => {
  const source = `-- for await (const n of [ctx])
  a (b="\${await ctx}") $n $ctx
== [1].map(() =>
  == await ctx`;
  assertEquals(
    await new Slim().renderAsync(source, Promise.resolve(7)),
    '<a b="7">7 7</a>7',
  );
});

Deno.test("helpers and the html option work as they do in efan", () => {
  const options = { helpers: [{ sign: "<" }], html: false };
  assertEquals(new Slim().render("p $sign", null, options), "<p><</p>");
});
