import { Efan, EfanError, EfanParseError } from "@bedstead/bedstead/efan";
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";

const efan = new Efan();
const SCRAPS = [
  ..."\"'`/\\(){}[];,=<>% \n\r\0\uFEFF\u2028x1",
  ..."<% <%= <%# <%? %> <%% %%> ${ // /* */ => ctx await import $$text <script> <!--"
    .split(" "),
];
const TEXTS = [
  ..."\"'>=/ \n&x",
  ..."<a |href=|onclick=\"|style='|<script>|</script>|<!--|-->|<svg>|<pre>|?"
    .split("|"),
  ..."<%= ctx %>|<%= await ctx %>|<% break %>|<% continue %>|<% return %>|<% f() %>|<% throw 1 %>"
    .split("|"),
];
const BLOCKS = [
  "<% if (ctx) { %>§<% } else { %>§<% } %>",
  "<% for (const a of []) { %>§§<% } %>",
  "<% try { %>§<% } catch { %>§<% } finally { %>§<% } %>",
  "<% switch (ctx) { case 1: %>§<% default: %>§<% } %>",
  "<% [1].forEach(() => { %>§<% }) %>",
  "<%= [1].map(() => { %>§<% }) %>",
  "§§§",
];

function compilesOrExplains(source) {
  for (const html of [false, true]) {
    try {
      efan.compile(source, { html });
    } catch (error) {
      if (!(error instanceof EfanError)) throw error;
      assert(error.line <= source.split(/\r\n?|\n/).length);
      // Without a position, it is the generated code that the engine refused.
      assert(
        !(error.cause instanceof SyntaxError) || "pos" in error.cause,
        error.message,
      );
    }
  }
}

Deno.test("any mix of delimiters gives a template or an EfanError", async () => {
  const scraps = fc.array(fc.constantFrom(...SCRAPS), { maxLength: 12 });
  await fc.assert(
    fc.property(
      scraps,
      fc.constantFrom("§", "<%§%>", "<%=§%>x"),
      (parts, around) => {
        compilesOrExplains(around.split("§").join(parts.join("")));
      },
    ),
    { seed: 4, numRuns: 4000 },
  );
});

Deno.test("any mix of code and markup gives a template or an EfanError", async () => {
  const { block } = fc.letrec((tie) => ({
    block: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...TEXTS),
      fc.tuple(
        fc.constantFrom(...BLOCKS),
        tie("block"),
        tie("block"),
        tie("block"),
      )
        .map(([outer, ...inner]) => outer.replaceAll("§", () => inner.pop())),
    ),
  }));
  await fc.assert(
    fc.property(block, (source) => {
      compilesOrExplains(`<% function f() { %>x<% } %>${source}`);
    }),
    { seed: 4, numRuns: 1500 },
  );
});

Deno.test("any text survives with its delimiters escaped", async () => {
  await fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...'<> a\\`"\n\r$', "<% ", " %>") }),
      (text) => {
        const source = text.replaceAll("<%", "<%%").replaceAll("%>", "%%>");
        assertEquals(efan.render(source), text);
      },
    ),
    { seed: 4, numRuns: 500 },
  );
});

Deno.test("a template of 1 MB compiles, and one past the limit is refused", () => {
  const row = '<% if (ctx) { %><a href="?q=<%= ctx %>"><%= ctx %></a><% } %>\n';
  const count = Math.ceil(2 ** 20 / row.length);
  const output = efan.render(row.repeat(count), "&", { html: true });
  assert(output === '<a href="?q=%26">&amp;</a>\n'.repeat(count));
  assertThrows(
    () => efan.compile("x".repeat(4 * 2 ** 20 + 1)),
    EfanParseError,
    "limit of 4194304 characters",
  );
});

Deno.test("code that nests too deeply is an EfanError", () => {
  const source = "<% if (ctx) { %>".repeat(20_000) + "<% } %>".repeat(20_000);
  assertThrows(() => efan.compile(source), EfanError);
});
