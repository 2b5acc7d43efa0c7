import {
  Efan,
  EfanCompileError,
  EfanParseError,
  EfanRuntimeError,
} from "@bedstead/bedstead/efan";
import {
  assertEquals,
  assertInstanceOf,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";

const efan = new Efan();
const failure = (source, ctx?, kind = EfanRuntimeError) =>
  assertThrows(() => efan.render(source, ctx, { name: "cart.html" }), kind);

Deno.test("an error shows its place and five lines on either side", () => {
  const lines = Array.from({ length: 14 }, (_, n) => `  \tline ${n + 1}`);
  const error = failure(lines.with(6, "  <%= ctx.total %>").join("\r\n"));
  assertEquals(error.message.split("\n"), [
    'Cannot render "cart.html:7"',
    "  cart.html : Line 7",
    "    - Cannot read properties of undefined (reading 'total')",
    "",
    ...[2, 3, 4, 5, 6].map((n) => `     ${n}:     line ${n}`),
    "==>  7: <%= ctx.total %>",
    ...[8, 9].map((n) => `     ${n}:     line ${n}`),
    ...[10, 11, 12].map((n) => `    ${n}:     line ${n}`),
    "",
  ]);
  assertInstanceOf(error.cause, TypeError);
});

Deno.test("a fault in the code is found at its line", () => {
  for (
    const [tag, kind, reason] of [
      ["<%= nope.total %>", EfanCompileError, 'Unknown name "nope"'],
      ["<%= a b %>", EfanCompileError, "Unexpected token"],
      ["<% if (ctx) { %>", EfanCompileError, "never closed"],
      ["<% } %>", EfanCompileError, "Unexpected token"],
      ["<% const a = %>x", EfanCompileError, "unfinished"],
      ["<% with (ctx) {} %>", EfanCompileError, "strict mode"],
      ["<% [].map(() => await 1) %>", EfanCompileError, "not async"],
      ['<% import a from "a" %>', EfanCompileError, "<%? import"],
      ["<%? using sys %>", EfanParseError, 'Unknown instruction "using sys"'],
      ["<%= ctx", EfanParseError, 'eval tag has no closing "%>"'],
      ["<%# note", EfanParseError, "comment tag"],
      ["<%= 'open %>", EfanParseError, "a string or comment in it has no end"],
      ["<%= Math.max %>", EfanRuntimeError, 'Cannot print "max"'],
    ]
  ) {
    const error = failure(`one\ntwo\n${tag}\nfour\nfive`, null, kind);
    assertStringIncludes(error.message, "cart.html:3", tag);
    assertStringIncludes(error.reason, reason);
  }
  assertInstanceOf(
    failure("<%= a b %>", 0, EfanCompileError).cause,
    SyntaxError,
  );
});

Deno.test("in a tag of several lines, the inner line is reported", () => {
  const source = "\u2028\r<% const a = {\r\n b: '\u2029',\n c: ctx.x.y,\n} %>";
  assertEquals(failure(source, {}).line, 4);
  assertEquals(failure("<%= [1,\n\n ctx.f()] %>", {}).line, 3);
});

Deno.test("the line is known when the stack trace does not reach it", () => {
  const dive = (n) => n === 0 ? null.x : dive(n - 1) + 1;
  assertEquals(failure("a\n<%= 1 %>\n<%= ctx(50) %>\n", dive).line, 3);
  assertEquals(failure("<% let a\n\nthrow ctx %>", new Error("Old")).line, 3);
});

Deno.test("an error points at the template that holds the line", () => {
  const layout = efan.compile("\n<%= renderBody() %>\n<%= ctx.x %>", {
    name: "layout",
  });
  const inBody = failure(
    "<%= renderEfan(ctx, {}, () => { %>\n\n\n<%= null.x %><% }) %>",
    layout,
  );
  assertEquals([inBody.location, inBody.line], ["cart.html", 4]);
  const inLayout = failure("<%= renderEfan(ctx, null) %>", layout);
  assertEquals([inLayout.location, inLayout.line], ["layout", 3]);
  assertInstanceOf(inLayout.cause, TypeError);
});

Deno.test("a reason uses the names that the author wrote", () => {
  assertThrows(
    () => efan.render("<%= total() %>", 0, { helpers: [{ total: 1 }] }),
    EfanRuntimeError,
    "- total is not a function",
  );
});

Deno.test("thrown responses pass through unwrapped", async () => {
  const marked = Object.assign(new Error("Gone"), {
    [Symbol.for("bedstead.passThrough")]: true,
  });
  for (const response of [new Response(), marked]) {
    for (const tag of ["<% throw ctx %>", "<%= Promise.reject(ctx) %>"]) {
      const thrown = await efan.renderAsync(tag, response).catch((e) => e);
      assertStrictEquals(thrown, response);
    }
  }
});

Deno.test("a translated template keeps the lines and text of its original", () => {
  const original = "p one\np= ctx.x.y";
  const translation = {
    efan: "<p>one</p><p><%= ctx.x.y %></p>",
    original,
    origins: [
      { generated: 0, original: 0, copied: 0 },
      { generated: 17, original: 9, copied: 7 },
    ],
  };
  const error = assertThrows(
    () => efan.compile(translation).render({}),
    EfanRuntimeError,
    "==>  2: p= ctx.x.y",
  );
  assertEquals([error.source, error.column], [original, 10]);
});
