import { EfanError, EfanParseError, Slim } from "@bedstead/bedstead/efan";
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";

const slim = new Slim({ onWarning() {} });
const SCRAPS = [
  ..."\"'`/\\()[]{};,=<>%|#.$: \t\n\r\0\uFEFF\u2028\uD800p1",
  ..."-- == -? // /* /! ${ $${ $ctx <% %> => ctx if(ctx) else do a=b".split(
    " ",
  ),
  ...["\n  ", "\n    ", "doctype ", "script "],
];
const LINES = (
  "p|br|p; b|script|textarea $ctx|a (href=$ctx|)|.a#b (class=$ctx)|// a|/* a|/! $ctx|" +
  "-- if (ctx)|-- else|-- try|-- catch|-- do|-- while (ctx)|-- switch (ctx)|-- case 1:|" +
  "-- break|--|==|== ctx|== ctx(1)|== ctx(() =>|-- ctx(() => {|== await ctx|doctype html|"
).split("|").concat("|", "| a $ctx", "| <a href='");

function compilesOrExplains(source) {
  try {
    slim.compile(source);
  } catch (error) {
    if (!(error instanceof EfanError)) throw error;
    const lines = source.split(/\r\n?|\n/);
    assert(error.line <= lines.length);
    assert((error.column ?? 1) <= lines[error.line - 1].length + 1);
    // Someone who writes Slim has written no efan tag.
    assert(!error.reason.includes('closing "%>"'), error.message);
  }
}

Deno.test("any mix of Slim's signs gives a template or an EfanError", async () => {
  const starts = ["", "p ", "p (", "| ${", "-- ", "== "];
  await fc.assert(
    fc.property(
      fc.constantFrom(...starts),
      fc.string({ unit: fc.constantFrom(...SCRAPS), maxLength: 10 }),
      (start, rest) => compilesOrExplains(start + rest),
    ),
    { seed: 4, numRuns: 6000 },
  );
});

Deno.test("any mix of lines and indents gives a template or an EfanError", async () => {
  const line = fc.tuple(fc.nat(3), fc.constantFrom(...LINES))
    .map(([indent, text]) => " ".repeat(indent) + text);
  await fc.assert(
    fc.property(fc.array(line, { maxLength: 7 }), (lines) => {
      compilesOrExplains(lines.join("\n"));
    }),
    { seed: 4, numRuns: 3000 },
  );
});

Deno.test("any text without a dollar, and any string in code, is printed as it is", async () => {
  const unit = fc.constantFrom(..."<%>#=\\`\"'|;({ a");
  await fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const source = `| ${text}\n== ${JSON.stringify(text)}`;
      assertEquals(slim.render(source, null, { html: false }), text + text);
    }),
    { seed: 4, numRuns: 1000 },
  );
});

Deno.test("a template of 1 MB compiles, and one past the limit is refused", () => {
  const row = '-- if (ctx)\n  a.link (href="?q=$ctx") Search for $ctx again\n';
  const count = Math.ceil(2 ** 20 / row.length);
  const link = '<a class="link" href="?q=%26">Search for &amp; again</a>';
  assert(slim.render(row.repeat(count), "&") === link.repeat(count));
  assertThrows(
    () => slim.compile("p\n".repeat(2 ** 21 + 1)),
    EfanParseError,
    "limit of 4194304 characters",
  );
});

Deno.test("elements nest to any depth, and code too deep is an EfanError", () => {
  const depth = 50_000;
  const expected = "<b>".repeat(depth) + "</b>".repeat(depth);
  assert(slim.render("b;".repeat(depth)) === expected);
  const brackets = `== ${"(".repeat(depth)}1${")".repeat(depth)}`;
  assertThrows(() => slim.compile(brackets), EfanError);
});
