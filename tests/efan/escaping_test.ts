import {
  EfanCompileError,
  EfanRuntimeError,
  html,
  raw,
} from "@bedstead/bedstead/efan";
import { assertThrows } from "@std/assert";
import { compile, prints, refuses } from "./cases.ts";

const INERT = "about:invalid#unsafe-url";

Deno.test("the start of a URL keeps only harmless schemes", () => {
  for (
    const url of [
      "/a:b",
      "a/b:c",
      "HTTPS://x.test/",
      "mailto:a@b",
      "tel:1",
      "#x",
      "",
    ]
  ) {
    prints(['<a href="§">', [url], `<a href="${url}">`]);
  }
  for (
    const url of [
      "javascript:x",
      " \x01JaVa\tScRipt:x",
      "data:text/html,x",
      "vbscript:x",
    ]
  ) {
    for (
      const tag of [
        "a href",
        "form action",
        "button formaction",
        "iframe src",
        "use xlink:href",
      ]
    ) {
      const end = tag.startsWith("iframe") ? "</iframe>" : "";
      prints([`<${tag}="§">${end}`, [url], `<${tag}="${INERT}">${end}`]);
    }
  }
});

Deno.test("a scheme cannot be put together from parts", () => {
  prints(
    ['<a href="§§">', ["java", "script:x"], '<a href="javascript%3Ax">'],
    ['<a href="java§">', ["script:x"], '<a href="javascript%3Ax">'],
    ['<a href="&#106;ava§">', ["script:x"], '<a href="&#106;avascript%3Ax">'],
    ['<a href="/§">', ["/evil.test"], '<a href="/%2Fevil.test">'],
  );
  refuses(
    ['<a href="§:x">', "scheme"],
    ['<a href="§script&colon;x">', "scheme"],
    ['<a href="javascript:f(§)">', '"javascript:" URL'],
    ['<a href="data:text/html,§">', '"data:" URL'],
  );
});

Deno.test("a query and a fragment are percent-encoded, and a path is kept", () => {
  prints(
    [
      '<a href="/a/§?q=§#§">',
      ["b/c", "&= ", "#"],
      '<a href="/a/b/c?q=%26%3D%20#%23">',
    ],
    ['<a href="§&amp;q=§">', ["/?a", "&"], '<a href="/?a&amp;q=%26">'],
  );
});

Deno.test("only a URL object loads code from another origin", () => {
  const script = '<script src="§"></script>';
  const url = "https://cdn.test/a.js";
  prints(
    [script, ["/a.js"], script.replace("§", "/a.js")],
    [script, [new URL(url)], script.replace("§", url)],
    [
      script,
      [url],
      script.replace("§", "about:invalid#another-origin-needs-a-URL-object"),
    ],
  );
});

Deno.test("srcset, srcdoc, SVG animations and refreshes", () => {
  prints(
    [
      '<img srcset="§">',
      ["/a 1x, javascript:x 2x"],
      `<img srcset="/a 1x, ${INERT} 2x">`,
    ],
    ['<img srcset="§ 2x">', ["/a 1x, /b"], '<img srcset="/a%201x,%20/b 2x">'],
    [
      '<iframe srcdoc="§"></iframe>',
      ["<b>"],
      '<iframe srcdoc="&amp;lt;b&amp;gt;"></iframe>',
    ],
    [
      '<iframe srcdoc="§"></iframe>',
      [raw("<b>")],
      '<iframe srcdoc="&lt;b&gt;"></iframe>',
    ],
    [
      '<set attributeName="href" to="§"/>',
      ["javascript:x"],
      '<set attributeName="href" to="unsafe-value"/>',
    ],
    ['<meta http-equiv="refresh" content="§; url=§">', [
      "0;url=/x",
      "javascript:x",
    ], `<meta http-equiv="refresh" content="unsafe-value; url=${INERT}">`],
  );
  refuses(
    ['<iframe srcdoc="<p>§"></iframe>', 'the whole of "srcdoc"'],
    ['<meta content="§" http-equiv="refresh">', 'Put "http-equiv" first'],
    ['<set attributeName="§"/>', "changes what other attributes mean"],
  );
});

Deno.test("a style keeps plain values", () => {
  for (
    const value of [
      "#fff",
      "1.5rem",
      "rgb(0 0 0 / 50%)",
      "calc(1px * 2)",
      "var(--a)",
    ]
  ) {
    prints(['<p style="a: §">', [value], `<p style="a: ${value}">`]);
  }
  for (
    const value of [
      "red; b: c",
      "url(/x)",
      "expression(x)",
      "}",
      "</style>",
      "/*",
      "\\75",
    ]
  ) {
    prints([
      "<style>a { b: § }</style>",
      [value],
      "<style>a { b: unsafe-value }</style>",
    ]);
  }
});

Deno.test("between attributes go objects, bare names and Html", () => {
  prints(
    ["<input §>", ["checked"], "<input checked>"],
    ["<input § §>", [null, false], "<input  >"],
    [
      "<a §>",
      [{ id: '"', hidden: true, x: false, href: "javascript:x" }],
      `<a id="&quot;" hidden href="${INERT}">`,
    ],
    ["<a §>", [html`href="${"javascript:x"}"`], `<a href="${INERT}">`],
    ["<a §>", [html`${"hidden"}`], "<a hidden>"],
  );
  for (
    const value of [
      "onclick=x",
      "a>",
      { onclick: "x" },
      { "a b": 1 },
      html`${"onclick=x"}`,
      html`<b></b>`,
    ]
  ) {
    assertThrows(() => compile("<a §>").render([value]), EfanRuntimeError);
  }
});

Deno.test("Html is markup only in content, and cannot be forged", () => {
  const bold = raw('<b a="1">');
  prints(
    ["§", [bold], '<b a="1">'],
    ['<a title="§">', [bold], '<a title="&lt;b a=&quot;1&quot;&gt;">'],
    [
      "<textarea>§</textarea>",
      [raw("</textarea>")],
      "<textarea>&lt;/textarea&gt;</textarea>",
    ],
    [
      "<title>§</title>",
      [raw("&amp;</title>")],
      "<title>&amp;&lt;/title></title>",
    ],
    ["<script>§</script>", [raw("f()")], '<script>"f()"</script>'],
    ['<a href="§">', [raw("javascript:x")], `<a href="${INERT}">`],
    ["§", [JSON.parse(JSON.stringify(raw("<b>")))], "&lt;b&gt;"],
  );
});

Deno.test("XML drops the characters that it cannot hold", () => {
  prints([
    '<?xml version="1.0"?><a>§<![CDATA[§]]></a>',
    ["\x01", "]]>"],
    '<?xml version="1.0"?><a>\uFFFD<![CDATA[]]>]]&gt;<![CDATA[]]></a>',
  ]);
});

Deno.test("the html tag refuses what a template refuses", () => {
  assertThrows(() => html`<${"b"}>`, EfanCompileError, "tag's name");
  assertThrows(() => html("<b>"), TypeError, "Cannot call html as a function");
});
