import { Slim } from "@bedstead/bedstead/efan";
import { assertEquals } from "@std/assert";
import { renders } from "./cases.ts";

renders("attributes are copied from either kind of bracket", [
  [`a( b="c"  d = 'e' f=g h )i`, `<a b="c"  d = 'e' f=g h>i</a>`],
  ["a [b=c] [d]", "<a b=c>[d]</a>"],
  ["a (onclick=f(g(1)) (tap)='x')", "<a onclick=f(g(1)) (tap)='x'></a>"],
  ['a (title=":)" alt=it\'s)', '<a title=":)" alt=it\'s></a>'],
  ['a (@click="b" :c="d")', '<a @click="b" :c="d"></a>'],
  ["a (b=)", '<a b=""></a>'],
  ["a (b=>)", '<a b=">"></a>'],
]);

renders("attributes may run over several lines", [
  ['a (\n  b="c"\n\n  d\n) e\n  i', '<a b="c" d>e<i></i></a>'],
  ['p\n  a (b="c\n    d")\n  i', '<p><a b="c\n    d"></a><i></i></p>'],
]);

renders("a class attribute joins the shortcuts", [
  ['p.a (id="b" CLASS="c $ctx")', '<p class="a c d" id="b"></p>'],
  [`p.a (class='"')`, `<p class='a "'></p>`],
  ['p.a (class=${ctx === "d" && "on"})', '<p class="a on"></p>'],
  ['p.a (class=${ctx === "e" && "on"})', '<p class="a "></p>'],
], "d");

renders("an unquoted value decides whether its attribute is there", [
  ["a#i (b=${null} c=${false} d=${undefined})", '<a id="i"></a>'],
  ['a (b=${true} c=${0} d=${""} e=${"x y"})', '<a b c="0" d="" e="x y"></a>'],
  ["a (aria-expanded=${false})", '<a aria-expanded="false"></a>'],
  ["a (b c=${null} d)", "<a b d></a>"],
  ['a (b="${null}" c="${false}")', '<a b="" c="false"></a>'],
  ['a (href=/${"a b"}/${1})', '<a href="/a b/1"></a>'],
]);

renders("a boolean attribute is off for any falsy value, even in quotes", [
  [
    'input#i (checked="${false}" disabled=${0} required=${""})',
    '<input id="i">',
  ],
  ['input (checked="${true}" disabled=$ctx)', "<input checked disabled>"],
  ['p (hidden=${"until-found"})', '<p hidden="until-found"></p>'],
], true);

renders("a value between attributes prints an object or a name", [
  [
    'input#i (${{ name: "a", required: true }})',
    '<input id="i" name="a" required>',
  ],
  ['input (a ${true && "checked"} b)', "<input a checked b>"],
]);

renders("attributes that change how others are read stay in their place", [
  [
    'meta (http-equiv="refresh" content=$ctx)',
    '<meta http-equiv="refresh" content="5">',
  ],
  ['meta (name=${"a"} content=$ctx)', '<meta name="a" content="5">'],
  ["script (nonce=$ctx) f($ctx)", '<script nonce="5">f(5)</script>'],
  ["a (onclick=$ctx :b=$ctx)", '<a onclick="5" :b="5"></a>'],
], 5);

Deno.test("a conditional attribute may be a promise", async () => {
  assertEquals(
    await new Slim().renderAsync(
      "input#i (checked=$ctx.off value=$ctx.text)",
      { off: Promise.resolve(false), text: Promise.resolve("a") },
    ),
    '<input id="i" value="a">',
  );
});
