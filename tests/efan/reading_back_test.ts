import { html } from "@bedstead/bedstead/efan";
import { assertEquals } from "@std/assert";
import { parseFragment } from "parse5";
import { compile, prints } from "./cases.ts";

const XML = '<?xml version="1.0"?>';

function elementOf(markup, values) {
  return parseFragment(compile(markup).render(values)).childNodes[0];
}

Deno.test("a leading line feed survives empty values, loops and branches", () => {
  for (const name of ["pre", "textarea"]) {
    for (
      const content of [
        "§§",
        "<% for (const line of ctx) { %><%= line %><% } %>",
        "<% ctx.forEach((line) => { %><%= line %><% }) %>",
        "<% if (ctx[0]) { %>§<% } %>§",
      ]
    ) {
      for (
        const values of [["", "\na"], ["\na", "\nb"], ["a", "\n"], ["", "a"]]
      ) {
        const element = elementOf(`<${name}>${content}</${name}>`, values);
        assertEquals(element.childNodes[0].value, values.join(""), content);
      }
    }
  }
  assertEquals(elementOf("<pre>§\na</pre>", [""]).childNodes[0].value, "\na");
  assertEquals(`${html`<pre>${""}${"\na"}</pre>`}`, "<pre>\n\na</pre>");
  prints(["<textarea>§</textarea>", [""], "<textarea></textarea>"]);
});

Deno.test("a value cannot complete a character reference", () => {
  for (const values of [["agger;", ""], ["", "agger;"]]) {
    for (const markup of ["<p>R&D§§</p>", "<textarea>R&D§§</textarea>"]) {
      assertEquals(elementOf(markup, values).childNodes[0].value, "R&Dagger;");
    }
    const { attrs } = elementOf('<p title="R&D§§">', values);
    assertEquals(attrs[0].value, "R&Dagger;");
  }
  const link = elementOf('<a href="?a&co§">', ["py x"]);
  assertEquals(link.attrs[0].value, "?a&copy%20x");
});

Deno.test("XML stays well-formed, and keeps the white space of attributes", () => {
  prints(...[
    ["<a § />", [{ checked: true }], '<a checked="checked" />'],
    ["<a § />", ["b c b"], '<a b="b" c="c" />'],
    ["<a § />", [html`b c=d e='f g'`], `<a b="b" c="d" e='f g' />`],
    ["<a §/>", [{ b: "c d\n\x01" }], '<a b="c d&#10;\uFFFD"/>'],
    ['<a b="§" c=§ />', ["\t", "\n"], '<a b="&#9;" c="&#10;" />'],
    ["<a>§></a>", ["\uD800]]"], "<a>\uFFFD]&#93;></a>"],
    ["<script>§>1</script>", [[[]]], "<script>([[]])>1</script>"],
  ].map(([source, values, output]) => [XML + source, values, XML + output]));
});

Deno.test("an attribute object takes falsy flags, class lists and maps", () => {
  prints(
    ["<a §>", [{ disabled: 0, checked: "", id: 0 }], '<a id="0">'],
    ["<a §>", [{ class: ["a", false, "<"] }], '<a class="a &lt;">'],
    ["<a §>", [new Map([["id", "a"]])], '<a id="a">'],
    ["<a<%= { id: ctx[0] } %>>", [null], "<a>"],
  );
});
