import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import * as fc from "fast-check";
import {
  CancellationToken,
  CancellationTokenSource,
} from "vscode-jsonrpc/node";
import { cli } from "../cli/command.ts";
import { tempFolder } from "../support/folder.ts";
import { CURSOR, startEditor, until } from "./editor.ts";
import { SHOP } from "./shop.ts";

const EFAN = "pages/Cart.efan";
const SLIM = "components/Menu.slim";
const DISH = ["chef", "name", "price"];

function assertHasAll(names, wanted, message?) {
  assertEquals(wanted.filter((name) => !names.includes(name)), [], message);
}

Deno.test("the language server, on text that is not saved", async ({ step }) => {
  const policy = { "config.props": "pillow.csp = default-src 'self'" };
  using folder = tempFolder({ ...SHOP, ...policy });
  await using editor = await startEditor(folder.path, { args: ["--stdio"] });
  const labels = async (name, text) =>
    (await editor.ask("completion", name, text) ?? []).map(({ label }) => label)
      .sort();
  const hover = async (name, text) =>
    (await editor.ask("hover", name, text))?.contents.value;
  const places = async (name, text) =>
    (await editor.ask("definition", name, text)).map(({ uri, range }) =>
      `${uri.replace(folder.url.href, "")}:${range.start.line + 1}`
    );

  await step("reports what check reports once the text is saved", async () => {
    const texts = {
      [EFAN]:
        `<h1>😀 <%= titel %></h1>\r\n<%= special.name %><%= app.renderCard(1) %>
<a href="<%= pageMeta.eventUrl("emty") %>"><%= form.renderField("adress") %></a>
<% if (load()) { %><input name="noet"><% } %><%= dishes[0] %><%= money("1") %><%= t("helo") %>`,
      [SLIM]: "ul\n  -- for (const dish of dishes)\n    li $dish.nmae\n",
      "pages/Help.efan": "<p>\n<% if (true) { %>",
    };
    const seen = [];
    for (const [name, text] of Object.entries(texts)) {
      await editor.type(name, text);
      seen.push(
        ...(await editor.problems(name)).map((line) =>
          `${name}:${line.split("\n")[0]}`
        ),
      );
    }
    using saved = tempFolder({ ...SHOP, ...policy, ...texts });
    const { stderr } = await cli(saved.path, "check");
    assertEquals(seen.sort(), stderr.match(/^\S+\.(?:efan|slim):.*/gm).sort());
    assert(seen.length >= 10, seen.join("\n"));
  });

  await step(
    "clears a problem that is mended, and warns as Slim does",
    async () => {
      await editor.type("pages/Help.efan", "<p>Help</p>");
      assertEquals(await editor.problems("pages/Help.efan"), []);
      await editor.type(SLIM, 'p\n  a href="/"');
      assertMatch(
        `${await editor.problems(SLIM)}`,
        /^2:5: This is read as text/,
      );
    },
  );

  await step("knows what the other templates print", async () => {
    const CARD = "components/Card.efan";
    // While one does not compile, it might print anything.
    folder.write("pages/Help.efan", '<%= app.renderCard("") %>');
    await editor.type(CARD, '<p onclick="go()">');
    assertMatch(`${await editor.problems(CARD)}`, /ignores "onclick"/);

    await editor.type(EFAN, '<%= pushTo("head", () => { %>a<% }) %>');
    assertMatch(`${await editor.problems(EFAN)}`, /prints the stack "head"/);
    folder.write(CARD, '<%= stack("head") %>');
    await editor.connection.sendNotification("textDocument/didSave", {
      textDocument: { uri: editor.uriOf(CARD) },
    });
    await until(
      async () => (await editor.problems(EFAN)).length === 0,
      "the error to go",
    );
  });

  await step("checks the syntax of a template that no class has", async () => {
    await editor.type("Loose.efan", "<%= ctx.name %>\n<%= a b %>");
    assertEquals(await editor.problems("Loose.efan"), [
      "2:7: Unexpected token",
    ]);
  });

  await step("does not run what an unsaved template imports", async () => {
    folder.write(
      ".scripts/wipe.ts",
      'Deno.removeSync("forms/Order.props"); export const a = 1;',
    );
    await editor.type(
      EFAN,
      '<%? import { a } from "../.scripts/wipe.ts" %><%= a.b %>',
    );
    assertMatch(
      `${await editor.problems(EFAN)}`,
      /Property 'b' does not exist/,
    );
    assert(Deno.statSync(`${folder.path}/forms/Order.props`).isFile);
  });

  await step("completes the names in scope, and no others", async () => {
    const names = await labels(
      EFAN,
      '<%? import { shout } from "./shout.ts" %><% { const gone = 1 } for (const dish of dishes) { %><%= ti‸ %><% } %>',
    );
    assertHasAll(names, [
      "title",
      "table",
      "secret",
      "renderBody",
      "dish",
      "shout",
      "app",
      "money",
      "pageMeta",
      "raw",
      "Math",
      "await",
    ]);
    assertEquals(
      names.filter((name) =>
        /^(?:ti|gone|Deno|fetch|arguments)$|hidden|\$/.test(name)
      ),
      [],
    );
    for (const text of ["<%= ‸ %>", "<%=‸", "<% if (‸", "<%= this.‸ %>"]) {
      assertHasAll(await labels(EFAN, text), ["title", "secret"], text);
    }
    assertHasAll(await labels(SLIM, "p Hi $‸"), ["special"]);
  });

  await step("completes members in half-typed efan", async () => {
    for (
      const text of [
        "<%= special.‸ %>",
        "<%= special?.na‸me %>",
        '<a href="<%= dishes[0].‸',
        "<% for (const dish of dishes) { %>\r\n<p>😀<%= dish.‸ %>",
        "<% for (let i = 0; i < dishes[i].‸ %><p>",
        "<%= a. %><% if (b %>x<% dishes.forEach((d) => { %><%= title ? `${d.‸ %>",
        "<% try { switch (dishes[0].‸",
        "<% try { %>a<% } catch { %><%= dishes[0].‸",
        "<% switch (size) { %>\n<% case dishes[0].‸",
        "<% if (title) { %>a<% } else if (dishes[0].‸",
        '<%= app.renderCard("", () => { %><% const all = await load() %><%= { id: all[0].‸',
        "<%= ) dishes.at(0) ( special.‸ %>",
      ]
    ) assertEquals(await labels(EFAN, text), DISH, text);
  });

  await step("completes members in half-typed Slim", async () => {
    for (
      const text of [
        "p $special.‸",
        "p It's ${special.n‸}",
        "ul\r\n  -- for (const d of dishes)\r\n    li; a (href=${d.‸\r\np After",
        "-- if (special.‸",
        "-- if (dishes)\n  p\n-- else if (special.‸)",
        "td; == special.‸",
        "a (\n  id=x\n  href=${special.‸",
        "p\n  | One\n    two ${special.‸",
        "-- const all = [\n  special.‸",
        "--\n  const d = special;\n  d.‸",
        'p (a="\n-- if (x)\n== app.renderCard("")\n  p $special.‸',
      ]
    ) assertEquals(await labels(SLIM, text), DISH, text);
  });

  await step("offers nothing in text and comments", async () => {
    for (const text of ["<p>special.‸", "<%= title %>‸", "<%# special.‸ %>"]) {
      assertEquals(await labels(EFAN, text), [], text);
    }
    for (const text of ["p special.‸", "// $special.‸", "p \\$special.‸"]) {
      assertEquals(await labels(SLIM, text), [], text);
    }
  });

  await step(
    "completes components, events, fields, keys and literal types",
    async () => {
      for (
        const [text, wanted] of Object.entries({
          "<%= app.‸ %>": ["renderCard", "renderMenu"],
          '<%= pageMeta.eventUrl("‸': ["checkout", "empty"],
          '<%? import { Help } from "./cart.ts" %><%= pages.get(Help).eventUrl("‸") %>':
            ["ask"],
          "<%= form.renderField('ad‸ %>": ["address", "note"],
          '<input id="<%= title %>" name="‸">': ["address", "note"],
          '<%= form.messages.get("‸") %>': ["address.label", "closed.msg"],
          '<%= t("‸': ["found", "hello", "total"],
          '<% if (size === "‸") { %><% } %>': ["large", "small"],
        })
      ) assertEquals(await labels(EFAN, text), wanted, text);
    },
  );

  await step("a completion replaces what is typed, and has docs", async () => {
    async function pick(text, label) {
      const items = await editor.ask("completion", EFAN, text);
      return await editor.connection.sendRequest(
        "completionItem/resolve",
        items.find((item) => item.label === label),
      );
    }
    async function accept(text, label) {
      const { range, newText } = (await pick(text, label)).textEdit;
      const plain = text.replace(CURSOR, "");
      return plain.slice(0, range.start.character) + newText +
        plain.slice(range.end.character);
    }
    assertEquals(
      await accept('<%= form.messages.get("closed.‸m") %>', "closed.msg"),
      '<%= form.messages.get("closed.msg") %>',
    );
    assertEquals(
      await accept("<%= special.na‸ %>", "name"),
      "<%= special?.name %>",
    );
    for (
      const [text, label, docs] of [
        ["<%= t‸", "title", /string[^]*The heading/],
        ["<%= dishes[0].‸", "name", /What the menu/],
        ["<%= app.‸", "renderCard", /A box with/],
        ["<%= ‸", "money", /cents: number/],
      ]
    ) {
      assertMatch(
        JSON.stringify((await pick(text, label)).documentation),
        docs,
      );
    }
  });

  await step("hover has types and doc comments", async () => {
    assertMatch(
      await hover(EFAN, "<%= ‸title %>"),
      /Cart\.title: string[^]*The heading of the page/,
    );
    assertMatch(
      await hover(EFAN, "<% if (special) { %><%= spe‸cial.name %><% } %>"),
      /special: Dish\n/,
    );
    assertMatch(await hover(EFAN, "<%= secr‸et + %>"), /secret: number/);
    assertMatch(
      await hover(SLIM, "p $special.na‸me"),
      /name: string[^]*What the menu calls it/,
    );
    assertMatch(await hover(SLIM, "p $spe‸cial.name"), /Menu\.special: Dish/);
    assertMatch(
      await hover(EFAN, '<%= app.render‸Card("") %>'),
      /^[^$]*heading: string[^$]*A box with a heading\.$/,
    );
    assertMatch(
      await hover(EFAN, "<%= mon‸ey(1) %>"),
      /^[^$]*cents: number\) => string/,
    );
    assertStringIncludes(
      await hover(EFAN, '<%= form.messages.get("clo‸sed.msg") %>'),
      "We are closed",
    );
    assertEquals(await hover(EFAN, "<p>ti‸tle</p>"), undefined);
  });

  await step("signature help has a component's parameters", async () => {
    for (
      const [name, text] of [
        [EFAN, '<%= app.renderCard("a", ‸'],
        [EFAN, "<%= app.renderCard(String(1), ‸2, () => { %>x<% }) %>"],
        [SLIM, '== app.renderCard("a", ‸)\n  p Body'],
      ]
    ) {
      const {
        signatures: [{ label, parameters, documentation }],
        activeParameter,
      } = await editor.ask("signatureHelp", name, text);
      assertMatch(label, /\(heading: string, width[^$]*TemplateBody/);
      assertMatch(parameters[activeParameter].label, /^width/);
      assertEquals(documentation.value, "A box with a heading.");
    }
    assertEquals(
      await editor.ask(
        "signatureHelp",
        EFAN,
        '<%= app.renderCard("", () => { %><%= ti‸tle %><% }) %>',
      ),
      null,
    );
  });

  await step("goes to definitions", async () => {
    const lineOf = (name, part) =>
      `${name}:${SHOP[name].split(part)[0].split("\n").length}`;
    const inCart = (part) => [lineOf("pages/cart.ts", part)];
    for (
      const [text, wanted] of Object.entries({
        "<%= tit‸le %>": inCart("title ="),
        "<%= sec‸ret + ": inCart("secret ="),
        "<%= special?.pri‸ce %>": inCart("price:"),
        '<%= app.renderC‸ard("") %>': [
          "components/Card.efan:1",
          lineOf("components/card.ts", "class Card"),
        ],
        '<%= pageMeta.eventUrl("check‸out") %>': inCart("onCheckout"),
        '<%= form.renderField("no‸te") %>': inCart("note ="),
        '<%= form.messages.get("clo‸sed.msg") %>': ["forms/Order.props:2"],
        '<%= t("hel‸lo") %>': ["messages.props:1", "messages_de.props:1"],
        "<%= mo‸ney(1) %>": [lineOf("main.ts", '"money"')],
        "<%= lat‸er() %>\n<% function later() {} %>": [`${EFAN}:2`],
        '<%? import { shout } from "./shout.ts" %><%= sho‸ut("") %>': [
          "pages/shout.ts:1",
        ],
      })
    ) assertEquals(await places(EFAN, text), wanted, text);
    assertEquals(
      await places(SLIM, "ul\n  -- for (const d of dishes)\n    li ${‸d."),
      [`${SLIM}:2`],
    );
  });

  await step(
    "a question that is withdrawn while it waits is not worked on",
    async () => {
      await editor.type(EFAN, "<%= title %>");
      const source = new CancellationTokenSource();
      const params = {
        textDocument: { uri: editor.uriOf(EFAN) },
        position: { line: 0, character: 5 },
      };
      const tokens = [
        CancellationToken.None,
        CancellationToken.None,
        source.token,
      ];
      const answers = tokens.map((token) =>
        editor.connection.sendRequest("textDocument/hover", params, token)
      );
      source.cancel();
      assertEquals((await Promise.all(answers)).map(Boolean), [
        true,
        true,
        false,
      ]);
    },
  );

  await step("no text and no place makes a request fail", async () => {
    const parts = fc.constantFrom(
      ...'<% <%= <%? <%# %> %%> { } ( ) [ " ` ${ $ -- == | /* // . , => p special if try app.renderCard 😀'
        .split(" "),
      " ",
      "\n",
      "\n  ",
    );
    const text = fc.array(parts, { maxLength: 12 }).map((all) => all.join(""));
    const request = fc.constantFrom(
      "completion",
      "hover",
      "definition",
      "signatureHelp",
    );
    await fc.assert(
      fc.asyncProperty(
        request,
        fc.constantFrom(EFAN, SLIM),
        text,
        text,
        async (request, name, before, after) => {
          await editor.ask(request, name, before + CURSOR + after);
          assertEquals(editor.shown, []);
        },
      ),
      { seed: 21, numRuns: 150, endOnFailure: true },
    );
  });
});
