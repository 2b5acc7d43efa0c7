import { EfanCompileError } from "@bedstead/bedstead/efan";
import { assert, assertEquals } from "@std/assert";
import { parse } from "acorn";
import * as fc from "fast-check";
import { compile, prints, refuses } from "./cases.ts";

const UNSURE = "Cannot tell whether this value is inside a string";

function valueIn(script, value) {
  const output = compile(`<script>${script}</script>`).render([value]);
  let seen;
  const code = output.slice("<script>".length, -"</script>".length);
  new Function("f", "a", code)((...args) => seen = args.at(-1), 1);
  return seen;
}

Deno.test("a division is told from a regular expression", () => {
  for (
    const script of [
      'f(1./2, "/", §)',
      'f(1..in / 2, "/", §)',
      'f(a++ / 2, "/", §)',
      'f(a\n  / 2,\n  "/", §)',
      'f(...typeof /"/, "§")',
      'f(a + +/"/.test(a), "§")',
      'f(a+++/"/.lastIndex, "§")',
      'f(++/"/.lastIndex, "§")',
      'while (a-->0); f("§")',
      'for (;;) { break\n/"/ } f("§")',
    ]
  ) assertEquals(valueIn(script, "+f(1)+"), "+f(1)+", script);
});

Deno.test("a value is refused after what only a parser could read", () => {
  refuses(
    ...[
      'f(of / 2, "/", §)',
      'f(await / 2, "/", §)',
      'f(yield / 2, "/", §)',
      'let a\n/"/; f("§")',
      'import "a" /*\n*/ /"/; f("§")',
      "let a\n/ §",
      "a\n--> `\nf(§) // `",
      "#!`\nf(§) // `",
      '\\u{61}if (a) / 2, "/", §',
    ].map((script) => [`<script>${script}</script>`, UNSURE]),
    [`<p onclick="f(caf&eacute; / 2, '/', §)">`, UNSURE],
    ['<p onclick="a <!-- `\nf(§) // `">', UNSURE],
    ["<svg><p><![CDATA[><script>§</script>]]>", "CDATA section in HTML"],
  );
});

Deno.test("in any script that parses, a value is refused or stays in a string", async () => {
  const scraps = fc.constantFrom(
    ..."\n\n\n ;;a.+-!<>(){}[]=,/",
    ...'/"/ /"/ /2,"/" /2,"/" /`/ 1. 1 ++ -- ... => --> of await typeof if(a) a.if(a) let\ta default /**/ //'
      .split(" "),
  );
  let checked = 0;
  await fc.assert(
    fc.property(fc.array(scraps, { maxLength: 5 }), (parts) => {
      for (const ending of [";f(§)", ';f("§")']) {
        const script = parts.join("") + ending;
        if (!tokensOf(script.replace("§", "0"))) continue;
        let template;
        try {
          template = compile(`<script>${script}</script>`);
        } catch (error) {
          if (error instanceof EfanCompileError) continue;
          throw error;
        }
        const last = tokensOf(template.render(["+x+"]).slice(8, -9))?.at(-3);
        assertEquals([last?.type.label, last?.value], ["string", "+x+"]);
        checked++;
      }
    }),
    { seed: 4, numRuns: 4000 },
  );
  assert(checked > 500, `only ${checked} scripts were checked`);
});

function tokensOf(code) {
  const onToken = [];
  try {
    parse(code, { ecmaVersion: "latest", onToken });
    return onToken;
  } catch {
    return undefined;
  }
}

Deno.test("a __proto__ key stays a key, in JavaScript and in JSON", () => {
  const json = '{"__proto__":{"a":1,"__proto__":[]},"b":",\\"__proto__\\":"}';
  assertEquals(JSON.stringify(valueIn("f(§)", JSON.parse(json))), json);
  for (const type of ["application/ld+json", "importmap"]) {
    const script = `<script type="${type}">§</script>`;
    prints([script, [JSON.parse(json)], script.replace("§", json)]);
  }
});

Deno.test("a literal is one operand wherever it stands", () => {
  assertEquals(valueIn("f((() => §)())", { a: 1, b: 2 }), { a: 1, b: 2 });
  assertEquals(valueIn("f(§.toFixed(1))", -5), "-5.0");
  assertEquals(valueIn("f(§ ** 2)", -5), 25);
  assertEquals(valueIn("f(1-§)", -5), 6);
  assertEquals(valueIn("f\n§.length", "not an argument"), undefined);
});
