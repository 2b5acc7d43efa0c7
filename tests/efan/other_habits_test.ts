import { Efan, EfanError } from "@bedstead/bedstead/efan";
import { assertEquals, assertThrows } from "@std/assert";

const efan = new Efan();

Deno.test("the habits of other template languages get advice", () => {
  for (
    const [source, advice] of [
      ["<%- ctx %>", "<%= raw(markup) %>"],
      ["<%~ ctx %>", "<%= raw(markup) %>"],
      ["<% if (ctx) { -%>", 'no "-%>"'],
      ["<%= name %>", 'Write "ctx.name"'],
      ["<%= json.stringify(1) %>", 'Did you mean "JSON"?'],
    ]
  ) assertThrows(() => efan.compile(source), EfanError, advice);
});

Deno.test("a decrement may touch a delimiter", () => {
  assertEquals(efan.render("<%--ctx%><%ctx--%><%# a -%><%=-ctx%>", 5), "-3");
});
