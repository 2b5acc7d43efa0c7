import { assert, assertEquals, assertMatch } from "@std/assert";
import { walkSync } from "@std/fs/walk";
import { parseTemplate } from "../../efan/internal.ts";
import { Slim } from "../../efan/mod.ts";
import { markupBefore } from "../../editors/vscode/src/markup.ts";
import { ROOT } from "../support/deno.ts";
import { scopesOf } from "./highlight.ts";

const CODE = /meta\.embedded\.(?:code\.efan|line\.slim)/;

async function assertScopes(name, text, expected: Record<string, string>) {
  const scopes = await scopesOf(name, text);
  for (const [part, scope] of Object.entries(expected)) {
    assert(text.includes(part), part);
    assertMatch(
      scopes[text.indexOf(part)],
      new RegExp(scope),
      `"${part}" is ${scopes[text.indexOf(part)]}`,
    );
  }
}

Deno.test("in every example, what the compiler reads as code is highlighted as code, and text is not", async () => {
  const files = [...walkSync(`${ROOT}examples`, { exts: [".efan", ".slim"] })];
  assert(files.some(({ name }) => name.endsWith(".slim")));
  for (const { name, path } of files) {
    const text = Deno.readTextFileSync(path);
    const scopes = await scopesOf(name, text);
    const translation = name.endsWith(".slim") && new Slim().translate(text);
    const { tokens } = parseTemplate(translation || text, {
      name,
      language: "text",
    });
    const stretches = translation
      ? translation.origins.filter(({ copied }) => copied > 0).map((
        { original, copied },
      ) => [original, copied, true])
      : tokens.map((
        { start, content, kind },
      ) => [start, content.length, kind !== "text" && kind !== "comment"]);
    for (const [start, length, isCode] of stretches) {
      for (let at = start; at < start + length; at++) {
        if (text[at].trim()) {
          assertEquals(
            CODE.test(scopes[at]),
            isCode,
            `${name} at ${at}: ${scopes[at]}`,
          );
        }
      }
    }
    assertEquals(
      scopes.filter((scope) => scope.includes("invalid.")),
      [],
      name,
    );
  }
});

Deno.test("efan is HTML with JavaScript in its tags, wherever they stand", () =>
  assertScopes(
    "a.efan",
    `<%? import { money } from "./money.ts" %>
<% if (open) { // it's so %><h1 class="a <%= kind %> zz">Hi</h1><% } else { %>
<%# a note
with %%> two lines %><%% plain
<%= text.replace(/"/g, "%>") + 12 %><em title="x"></em>
<%
  const note = \`one
  second %> line\`; /* long
  remark */ let tail;
%>
<script>const user = <%= person %>; return;</script>
<style>p { color: <%= shade %> }</style><footer>`,
    {
      "import": "keyword.control.import",
      "if (": "keyword.control.conditional",
      "it's": "comment.line",
      "h1": "^(?!.*embedded).*entity.name.tag",
      "kind": "string.quoted.double.html.*variable.other",
      "zz": "string.quoted.double.html$",
      "else": "keyword.control",
      "two lines": "comment.block.efan",
      "plain": "^text.html.efan$",
      "12": "constant.numeric",
      "em title": "entity.name.tag",
      "second": "string.template",
      "remark": "comment.block.js",
      "let": "storage.type",
      "person": "code.efan variable.other",
      "return": "^(?!.*code.efan).*keyword.control",
      "shade": "code.efan variable.other",
      "footer": "^(?!.*embedded).*entity.name.tag",
    },
  ));

Deno.test("Slim has elements, attributes, text, values and code", () =>
  assertScopes(
    "a.slim",
    `doctype html
/* hidden
  p gone
// remark
ul#menu.plain
  -- for (const dish of dishes)
    li; a (href="/o?d=$dish.id" title=\${f({ n: 1 })}) Costs \\$5 (or so); b \${price + 22}
    td; == 6 * 7
  input (
    checked=$takeaway
  )
  p.\${kind} | Some <b>bold</b>
    words here
  -- const sizes = [
    "small",
  ]
  == app.renderLayout("x", () =>
    h2 Inside
script |
  return \${user};
footer Bye`,
    {
      "doctype": "entity.name.tag",
      "gone": "comment.block",
      "remark": "comment.line",
      "#menu": "attribute-name.id",
      ".plain": "attribute-name.class",
      "for": "keyword.control.loop",
      "a (href": "entity.name.tag",
      "href": "attribute-name",
      "dish.id": "string.quoted.*variable.other",
      "1 })": "constant.numeric",
      "Costs": "meta.text.slim$",
      "\\$5": "constant.character.escape",
      "b ${": "meta.text.slim$",
      "22": "constant.numeric",
      "7": "constant.numeric",
      "checked": "attribute-name",
      "kind": "variable.other",
      "b>bold": "entity.name.tag.html",
      "words": "meta.text.slim$",
      "small": "string.quoted.double.js",
      "renderLayout": "entity.name.function",
      "h2": "entity.name.tag.slim",
      "return": "keyword.control",
      "user": "embedded.line.slim variable.other",
      "footer": "entity.name.tag.slim",
    },
  ));

Deno.test("in Slim, code and blocks run over lines, and a body follows the code", () =>
  assertScopes(
    "a.slim",
    `--
  /* one
  remark */ let a = \`two
  string\`;
== app.renderLayout( // why
  dishes
    .map((dish) => ")"),
  33
)
  h1 Orders
  -- if (a &&
    44)
    h2 Both
  == app.renderTable(
    orders,
    (order) =>
    h3 Order
style |
  a:hover {
    margin: \${gap};
script |
  if (a) { /* three
    note */
p | Some <b
  title="x">bold
footer Bye`,
    {
      "remark": "comment.block.js",
      "string": "string.template",
      "map": "entity.name.function",
      "33": "constant.numeric",
      "h1": "^text.efan-slim entity.name.tag.slim$",
      "44": "constant.numeric",
      "h2": "^text.efan-slim entity.name.tag.slim$",
      "orders": "variable.other",
      "h3": "^text.efan-slim entity.name.tag.slim$",
      "margin": "property-name.css",
      "gap": "embedded.line.slim variable.other",
      "note": "comment.block.js",
      "title": "attribute-name.html",
      "footer": "^text.efan-slim entity.name.tag.slim$",
    },
  ));

Deno.test("HTML is completed in markup, and not in code", () => {
  assertEquals(markupBefore('<a b="<%= c %>" hr', false), '<a b="        " hr');
  assertEquals(markupBefore("<p><% if (a <b", false), undefined);
  assertEquals(markupBefore("<p>1 < ", false), undefined);
  assertEquals(markupBefore("ul\n  li; inp", true), "<inp");
  assertEquals(
    markupBefore('input.a (id=${b(1)} type="', true),
    '<input id=_ type="',
  );
  assertEquals(markupBefore(".card (ro", true), "<div ro");
  for (const line of ["p Some te", "-- if (a", "a (href=${ur", "a (b) te"]) {
    assertEquals(markupBefore(line, true), undefined, line);
  }
});
