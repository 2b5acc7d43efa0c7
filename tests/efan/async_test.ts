import { Efan, EfanRuntimeError, html } from "@bedstead/bedstead/efan";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";

const efan = new Efan();
const turn = (value?) => new Promise((done) => setTimeout(done, 1, value));
const options = { html: true, helpers: [{ turn }] };

Deno.test("promises are printed in their place, wherever they come from", async () => {
  const inner = efan.compile(
    "<%= await turn(ctx) %><%= renderBody() %>",
    options,
  );
  for (
    const middle of [
      "<%= turn('<') %>",
      "<%= await turn('<') %>",
      "<%= [turn([turn('<')])] %>",
      "<%= html`${turn('<')}` %>",
      "<%= renderEfan(ctx, '<') %>",
      "<%= renderEfan(ctx, '', () => { %><%= await turn('<') %><% }) %>",
      "<% for (const x of ['<']) { %><%= renderEfan(ctx, x) %><% } %>",
      "<% for await (const x of [turn('<')]) { %><%= x %><% } %>",
      "<% ['<'].forEach((x) => { %><%= turn(x) %><% }) %>",
      "<% ['<'].forEach((x) => { %><%= await turn(x) %><% }) %>",
      "<% await Promise.all(['<'].map(async (x) => { %><%= await turn(x) %><% })) %>",
      "<%= ['<'].map(async (x) => { %><%= await turn(x) %><% }) %>",
      "<% await turn('<').then((x) => { %><%= x %><% }) %>",
    ]
  ) {
    const text = await efan.renderAsync(`A${middle}C`, inner, options);
    assertEquals(text, "A&lt;C", middle);
  }
});

Deno.test("promises are resolved side by side", async () => {
  // The first can only finish once the second has started.
  const { promise, resolve } = Promise.withResolvers();
  const jobs = [() => promise, () => (resolve("1"), turn("2"))];
  const source = "<%= ctx.map((job) => { %>[<%= await job() %>]<% }) %>";
  assertEquals(await efan.renderAsync(source, jobs), "[1][2]");
});

Deno.test("a promise is escaped for its position", async () => {
  assertEquals(
    await efan.renderAsync(
      '<a href="<%= turn(ctx) %>" onclick="f(<%= turn(1) %>)" <%= turn({ id: turn("a") }) %>>',
      "javascript:x",
      options,
    ),
    '<a href="about:invalid#unsafe-url" onclick="f(1)" id="a">',
  );
});

Deno.test("renders of one template at once do not mix", async () => {
  const page = efan.compile(
    "<%= ctx %><%= await turn(ctx) %><%= ctx %>",
    options,
  );
  const texts = await Promise.all(["a", "b"].map((x) => page.renderAsync(x)));
  assertEquals(texts, ["aaa", "bbb"]);
});

// The test runner fails on a rejection that nobody handles.
Deno.test("a rejection is reported at its line, and the others are handled", async () => {
  const cause = new Error("First");
  const ctx = {
    first: () => Promise.reject(cause),
    later: () => turn().then(() => Promise.reject(new Error("Later"))),
    throws: () => {
      throw cause;
    },
  };
  for (
    const tag of [
      "ctx.first()",
      "await ctx.first()",
      "ctx.throws()",
      "[ctx.later(), ctx.first()]",
    ]
  ) {
    const error = await assertRejects(
      () => efan.renderAsync(`<%= ctx.later() %>\n<%= ${tag} %>\n`, ctx),
      EfanRuntimeError,
    );
    assertEquals([error.line, error.cause], [2, cause]);
  }
  await assertRejects(
    () =>
      efan.renderAsync("<%= ctx.first() %><%= await turn() %>", ctx, options),
    EfanRuntimeError,
  );
  await assertRejects(
    () =>
      efan.renderAsync(
        "<% [1, 2].forEach(async () => { %><%= await ctx.first() %><% }) %>",
        ctx,
      ),
    EfanRuntimeError,
  );
  await turn().then(turn);
});

Deno.test("render says to use renderAsync, at the line that waits", async () => {
  for (
    const tag of [
      "<%= await 1 %>",
      "<%= Promise.reject(new Error()) %>",
      '<%? import { EOL } from "node:os" %>',
    ]
  ) {
    const error = assertThrows(
      () => efan.render(`a\n${tag}\nb`),
      EfanRuntimeError,
      'Use "renderAsync"',
    );
    assertEquals(error.line, 2);
  }
  await turn();
});

Deno.test("Html holds pending parts until they arrive", async () => {
  assertEquals(`${efan.compile("<b>", options).renderHtml()}`, "<b>");
  const markup = html`<p>${turn("&")}</p>`;
  assertThrows(() => `${markup}`, TypeError, "await markup.text()");
  assertEquals(await markup.text(), "<p>&amp;</p>");
  assertEquals(`${markup}`, "<p>&amp;</p>");
});
