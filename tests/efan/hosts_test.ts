import { html } from "@bedstead/bedstead/efan";
import { assert, assertEquals } from "@std/assert";
import { parseFragment } from "parse5";
import { compile, prints, refuses } from "./cases.ts";

const PAGE = "https://site.test/page";
const VALUES = [
  ..."|/|\\|\t|\t/| |.|a|:80|:80@evil.test|@evil.test|.evil.test|evil.test/"
    .split("|"),
  ..."/evil.test|//evil.test|\\evil.test|/\n/evil.test|evil.test?".split("|"),
];
const BASES = ["", "/", "/app", "/app/", "https://site.test", "//site.test"];

function linkIn(markup) {
  return parseFragment(markup).childNodes[0].attrs[0].value;
}

function staysHome(markup, firsts = VALUES, home = /^site\.test$/) {
  const template = compile(markup);
  for (const first of firsts) {
    for (const second of VALUES) {
      const output = template.render([first, second, second]);
      const host = URL.parse(linkIn(output), PAGE)?.hostname;
      assert(!host || home.test(host) || host.endsWith(".invalid"), output);
    }
  }
}

Deno.test("no values move a link that starts in the template to another host", () => {
  for (
    const url of [
      ..."/§/§ /§§ /§§§ /§\\§ /§&#47;§ /§\n/§ a§/§ http§§".split(" "),
      "/<% if (ctx) { %>§<% } %>/§",
      "/<% for (const part of ctx) { %><%= part %>/<% } %>",
      ..."§ §§ §/§ §.§ §-§ :§ :§§".split(" ").map((rest) =>
        `https://site.test${rest}`
      ),
    ]
  ) staysHome(`<a href="${url}">`);
  staysHome('<a href="https://§.site.test/§">', VALUES, /\.site\.test$/);
  staysHome('<a href="https://a§.site.test/§">', VALUES, /\.site\.test$/);
  staysHome('<a href="http://localhost§§">', VALUES, /^localhost$/);
  staysHome('<a href="https://§/§">', ["", "/", "site.test"]);
});

Deno.test("only the first value of a link chooses its host", () => {
  for (
    const url of ["§§", "§§§", "§/§", "§§/§", "§<% if (ctx) { %>/§<% } %>"]
  ) {
    staysHome(`<a href="${url}">`, BASES);
  }
});

Deno.test("no text makes a script load from another host", () => {
  for (const url of ["§/app.js", "§/js/§", "/§/§", "/§§", "§<% ; %>/app.js"]) {
    staysHome(`<script src="${url}"></script>`);
  }
});

Deno.test("the html tag and promises keep the host too", async () => {
  const [base, path] = ["https://site.test", ".evil.test"];
  const expected = '<a href="https://site.test/.evil.test">';
  assertEquals(`${html`<a href="${base}${path}">`}`, expected);
  const late = [Promise.resolve(base), Promise.resolve(""), path];
  assertEquals(await compile('<a href="§§§">').renderAsync(late), expected);
});

Deno.test("everyday links are printed as they are", () => {
  for (
    const [url, ...values] of [
      ["/§", ""],
      ["/§/§", "en", "a/b"],
      ["/§§", "a", "/b"],
      ["§§", "https://a.test", "/b"],
      ["§§", "https://a.test/", "b"],
      ["§§", "/", "b"],
      ["§§", "", "/b"],
      ["§/§", "", "b"],
      ["§.§", "a", "png"],
      ["https://§/§", "a.test:8000", "b"],
      ["https://§.a.test:§/", "b", 8000],
      ["https://a.test§§", "", "/b"],
      ["https://a.test§.html", "/b"],
      ["http://§:§/", "[::1]", 80],
      ["mailto:§", "a@b.test"],
    ]
  ) {
    const left = [...values];
    const expected = url.replaceAll("§", () => left.shift());
    assertEquals(linkIn(compile(`<a href="${url}">`).render(values)), expected);
  }
});

Deno.test("a host is refused if a value could cut off its end", () => {
  refuses(
    ['<a href="https://§§.site.test">', "where the host"],
    [
      '<a href="https://a-<% if (ctx) { %>§<% } %>.site.test">',
      "where the host",
    ],
  );
});

Deno.test("one link has no effect on the next", () => {
  const first = '<a href="§/a">';
  prints(
    [
      first + '<a href="<% if (!ctx) { %>§<% } %>§">',
      ["/", "", "/b"],
      '<a href="/./a"><a href="/b">',
    ],
    [first + '<set to="§ §">', ["//a", 1, 2], '<a href="//a/a"><set to="1 2">'],
  );
});

Deno.test("URLSearchParams are a query where a name goes, and else one value", () => {
  const query = new URLSearchParams({ a: "1", b: "&" });
  prints(
    ['<a href="?§">', [query], '<a href="?a=1&amp;b=%26">'],
    ['<a href="?c&amp;§">', [query], '<a href="?c&amp;a=1&amp;b=%26">'],
    ['<a href="?c=§">', [query], '<a href="?c=a%3D1%26b%3D%2526">'],
  );
});

Deno.test("animations, refreshes and lists follow the rules of a link", () => {
  const refresh = (content) =>
    `<meta http-equiv="refresh" content="${content}">`;
  refuses(
    ['<set to="javascript:f(§)"/>', '"javascript:" URL'],
    ['<animate values="a;javascript:a;f(§)"/>', '"javascript:" URL'],
    ['<animate values="a;§:x"/>', "scheme"],
    [refresh("0; javascript:a=§"), 'follows "url="'],
    [refresh("0; /go?to=§"), 'follows "url="'],
  );
  prints(
    ['<set to="/§"/>', ["/a;//b"], '<set to="/%2Fa%3B//b"/>'],
    ['<animate values="§;§ §"/>', ["0;1", 2, 3], '<animate values="0;1;2 3"/>'],
    [refresh("§; URL = /?a=§"), [1, "&'"], refresh("1; URL = /?a=%26%27")],
    ['<img srcset="a 1x,/§">', ["/b"], '<img srcset="a 1x,/%2Fb">'],
  );
});

Deno.test("CSS values cannot be put together into a URL or an import", () => {
  const css = (text) => `<style>${text}</style>`;
  refuses(
    [css("a{b:§(//evil.test)}"), "name of a CSS function"],
    [css("a{b:u§l(§)}"), "name of a CSS function"],
    [css('@§ "a";'), "name of an at-rule"],
    [css('@imp§ "a";'), "name of an at-rule"],
  );
  prints(...[
    ["a{b:§§}", ["url", "(//x)"], "a{b:url (//x)}"],
    ["a{b:url(/i?q=§)}", ["&#"], "a{b:url(/i?q=%26%23)}"],
    ["a{b:url( '/§/§')}", ["", "x"], "a{b:url( '/./x')}"],
    ["a{b:image-set('/§' 1x)}", ["/x"], "a{b:image-set('/%2Fx' 1x)}"],
    [
      "a{b:url('data:image/svg+xml,§')}",
      ["#"],
      "a{b:url('data:image/svg+xml,%23')}",
    ],
    ["a{b:§}", ["'Open Sans', serif"], "a{b:'Open Sans', serif}"],
    ["a{b:§}", ["'a;b'"], "a{b:unsafe-value}"],
    ["a{b:§}", ["'a"], "a{b:unsafe-value}"],
  ].map(([source, values, output]) => [css(source), values, css(output)]));
});
