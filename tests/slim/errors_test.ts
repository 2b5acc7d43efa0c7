import {
  EfanCompileError,
  EfanParseError,
  EfanRuntimeError,
  Slim,
} from "@bedstead/bedstead/efan";
import {
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";

/** Checks errors for sources in which "§" marks the place to be blamed. */
function blames(name, type, cases) {
  Deno.test(name, () => {
    for (const [marked, reason] of cases) {
      const source = marked.replace("§", "");
      const before = marked.split("§")[0].split(/\r\n?|\n/);
      const error = assertThrows(() => new Slim().render(source, {}), type);
      assertStringIncludes(error.reason, reason, source);
      assertEquals(error.line, before.length, source);
      if (type === EfanRuntimeError) continue;
      assertEquals(error.column, before.at(-1).length + 1, source);
    }
  });
}

blames("lines that are not Slim say what to write", EfanParseError, [
  ["p\n  §<b>", 'Text and HTML start with "|"'],
  ["§- if (a)", 'Code starts with "--"'],
  ["§= a", 'starts with "=="'],
  ["p§= a", '"; == value"'],
  ["h§${1}", "cannot be part of a name"],
  ["Hello§, you", "Put a space before its text"],
  ["p§. a", "Expected a class"],
  ["p#a§#b", "two ids"],
  ["p#a (§id=b)", "two ids"],
  ["doctype §html6", 'Unknown doctype "html6". Use one of "html", '],
]);

blames("what is left open is blamed where it opens", EfanParseError, [
  ["a §(b=c\np", 'no closing ")"'],
  ['a (b=§"c)\np', "no closing quote"],
  ['a (b="c"§, d)', "Separate attributes with spaces"],
  ["a (b=$ctx§, d)", "Separate attributes with spaces"],
  ["p (a §> b)", '"()" before text'],
  ["p $§{ }", "holds no expression"],
  ["p ${f(a§}", 'Expected ")"'],
  ["p ${§'a} b", "has no end"],
  ["-- f§(a\np", 'This "(" is never closed'],
  ["-- const a §=\np", "stops short"],
  ['== §"a\np "', "has no end"],
  ["-- if (a) {\n  b\n-- §}", "ends where its indentation does"],
]);

blames("lines that cannot nest name both kinds", EfanParseError, [
  ["doctype html\n  §html", "Cannot put an element inside a doctype"],
  ["/! a\n  §| b", "Cannot put text inside an HTML comment"],
  ['-? import "a"\n  §-- b', "Cannot put code inside an instruction"],
  ["p\n  // a\n    §doctype html", 'a doctype inside the element "p"'],
  ['-- if (1)\n  §-? import "a"', "an instruction inside code"],
  ["-- if ctx.a\n  §p", 'write "( )" around the condition'],
  ["-- f(1)\n  §p", "code that opens no block"],
  ["-- §if (ctx.admin)\np secret", "no line is indented under it"],
]);

blames("compile errors keep their line and column", EfanCompileError, [
  ["ul\r\n  li\r\n    b Sum ${§totl}", 'Unknown name "totl"'],
  ["p\n\ta.b (c=d e=$§nope)", 'Unknown name "nope"'],
  ["p.a (class=${1 + §nope})", 'Unknown name "nope"'],
  ['| a\n  $${"%>" + §nope}', 'Unknown name "nope"'],
  ["-- const a = [\n  1,\n  §nope,\n]", 'Unknown name "nope"'],
  ["p\n-- if §ctx.a(1) {}", "Unexpected token"],
  ["p\n-- §else\n  b", "Unexpected token"],
  ["p\nscript |\n  // ${§ctx}", "cannot go in a comment"],
  ['p\na (href="javascript:${§ctx}")', "javascript:"],
]);

blames("run-time errors keep their line", EfanRuntimeError, [
  ["ul\n  li a\n  li §$ctx.a.b\n  li c", "undefined"],
  ["a (\n  b=$ctx.b\n  c=§$ctx.c.d\n)", "undefined"],
  ["== [1].map(() =>\n  p\n    -- §ctx.f()\n  p", "not a function"],
  ["-- if (ctx.a)\n  p\n-- else if (§ctx.a.b)\n  p", "undefined"],
  ["| a\n  b\n  §$ctx.a.b", "undefined"],
]);

Deno.test("an error shows the Slim, under the template's name", async () => {
  const cause = new Error("No total");
  const error = await assertRejects(
    () =>
      new Slim().renderAsync(
        "h1 Cart\np\n  == ctx()",
        () => Promise.reject(cause),
        {
          name: "Cart.slim",
        },
      ),
    EfanRuntimeError,
    '"Cart.slim:3"',
  );
  assertStringIncludes(error.message, "     2: p\n==>  3:   == ctx()");
  assertEquals(error.cause, cause);
});
