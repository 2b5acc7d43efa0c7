import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import * as b from "@bedstead/bedstead";
import turbo from "@hotwired/turbo/dist/turbo.es2017-umd.js" with {
  type: "text",
};
import * as fc from "fast-check";
import { parse } from "parse5";
import { originOf, until } from "../http/web_app.ts";
import { browserTest } from "../support/browser.ts";
import { site } from "./site.ts";

const HEADER = "content-security-policy";
const POLICY = "default-src 'self'; script-src 'nonce'";
const strict = (types, options = {}) =>
  site(types, {
    ...options,
    config: { "pillow.csp": POLICY, ...options.config },
  });

// deno-fmt-ignore
const CONSTANT = b.html`<p>${b.html`<script>kept()</script>`}</p>`;

function page(source, extension?, url = "/") {
  @b.Page({ url })
  @b.Template(source, extension)
  class Sample extends b.EfanComponent {
    constant = CONSTANT;
    text = "<script>theirs()</script>";
  }
  return Sample;
}

/** The body, with `N` for the nonce of the response's policy. */
async function bodyOf(app, path = "/") {
  const response = await app.fetch(path);
  const nonce = /'nonce-(.+?)'/.exec(response.headers.get(HEADER))[1];
  return (await response.text()).replaceAll(nonce, "N");
}

Deno.test("each HTML response gets the policy with a new nonce, and no other does", async () => {
  await using app = strict([page("a"), page("a", "txt.efan", "/text")]);
  const policyOf = async (path) => (await app.fetch(path)).headers.get(HEADER);
  const policies = await Promise.all(["/", "/", "/"].map(policyOf));
  assertEquals(new Set(policies).size, 3);
  for (const each of policies) {
    assertEquals(each.replace(/-[\w-]{22}'$/, "'"), POLICY);
  }
  assertEquals(await policyOf("/text"), null);
});

Deno.test("the scripts and styles that a template or the html tag wrote get the nonce", async () => {
  const cases = [
    [
      '<script src="/a.js"></script><STYLE></STYLE>',
      '<script src="/a.js" nonce="N"></script><STYLE nonce="N"></STYLE>',
    ],
    [
      "<script<% if (text) { %> async<% } %>></script>",
      '<script async nonce="N"></script>',
    ],
    ["<%= html`<style>a{}</style>` %>", '<style nonce="N">a{}</style>'],
    ["<%= constant %>", '<p><script nonce="N">kept()</script></p>'],
    [
      "<%= await 0 %><%= html`<script>f(${Promise.resolve(1)})</script>` %>",
      '0<script nonce="N">f(1)</script>',
    ],
    ['<script nonce="<%= nonce %>"></script>', '<script nonce="N"></script>'],
    ["<script <%= { nonce } %>></script>", '<script nonce="N"></script>'],
    ["<%= raw(text) %>", "<script>theirs()</script>"],
    ["<%= html`<p>${raw(text)}</p>` %>", "<p><script>theirs()</script></p>"],
    ["<%= text %>", "&lt;script&gt;theirs()&lt;/script&gt;"],
    ['script (src="/a.js")', '<script src="/a.js" nonce="N"></script>', "slim"],
    [
      '<html><script src="/a.js"/><style>a{}</style></html>',
      '<html><script src="/a.js" nonce="N"/><style nonce="N">a{}</style></html>',
      "xhtml.efan",
    ],
    ["script (nonce=$nonce)", '<script nonce="N"></script>', "slim"],
  ];
  await using app = strict(
    cases.map(([source, , ext], n) => page(source, ext, `/${n}`)),
  );
  for (const [n, [, expected]] of [...cases.entries(), ...cases.entries()]) {
    assertEquals((await bodyOf(app, `/${n}`)).trim(), expected);
  }
  await using plain = site([
    page("<style></style><%= constant %><%= nonce %>"),
  ]);
  assertEquals(
    await (await plain.fetch("/")).text(),
    "<style></style><p><script>kept()</script></p>",
  );
});

Deno.test("a parser finds the nonce on every script and style, and nowhere else", async () => {
  const piece = fc.constantFrom(
    "<script>a > b</script>",
    "<script\nsrc=/a.js></script >",
    "<style media='a>b'>p > i {}</style>",
    "<script>'<style>'</script>",
    "<!-- <script> -->",
    "<textarea><script></textarea>",
    '<p title="<style>">',
    "<scripts>",
    "<style-guide>",
    "<svg><style/><g></g></svg>",
    "<script async/></script>",
    '<script type="text/template"><style></style></script>',
    "<script src=/a/></script>",
    "<%= 1 %>",
    "\n",
  );
  const sources = await fc.sample(fc.array(piece, { maxLength: 6 }), {
    seed: 18,
    numRuns: 60,
  });
  const types = sources.map((parts, n) =>
    page(`<body>${parts.join("")}`, "efan", `/${n}`)
  );
  await using app = strict(types);
  await using plain = site(types);
  const shape = (
    { nodeName, attrs = [], value, data, childNodes = [] },
    adds,
  ) => ({
    nodeName,
    text: value ?? data,
    attrs: adds && /^(script|style)$/.test(nodeName)
      ? [...attrs, { name: "nonce", value: "N" }]
      : attrs,
    children: childNodes.map((child) => shape(child, adds)),
  });
  for (const n of sources.keys()) {
    assertEquals(
      shape(parse(await bodyOf(app, `/${n}`)), false),
      shape(parse(await (await plain.fetch(`/${n}`)).text()), true),
    );
  }
});

Deno.test("a response's own policy beats the setting, which beats the default header", async () => {
  await using app = strict([page("a"), page("b", "efan", "/own")], {
    middleware: {
      own(request, next) {
        if (request.matches("/own")) {
          b.inject(b.HttpResponse).headers.set(HEADER, "img-src *");
        }
        return next();
      },
    },
    define: (builder) =>
      builder.contributeToServiceType(
        b.DefaultHeaders,
        (config) => config.set(HEADER, "sandbox"),
      ),
  });
  assertEquals((await app.fetch("/own")).headers.get(HEADER), "img-src *");
  assertStringIncludes((await app.fetch("/")).headers.get(HEADER), "'nonce-");
});

Deno.test("a policy that a browser would misread stops the start", async () => {
  for (
    const [policy, culprit] of [
      ["default-src self", "self"],
      ["script-src nonce", "nonce"],
      ["img-src * script-src 'self'", "script-src"],
      ["script-src: 'self'", "script-src:"],
      ["img-src ‘self’", "‘self’"],
    ]
  ) {
    await using app = strict([], { config: { "pillow.csp": policy } });
    await assertRejects(
      () => app.start(),
      Error,
      `"pillow.csp": a browser would misread "${culprit}"`,
    );
  }
});

Deno.test("the live reload script takes the nonce of the page's policy", async () => {
  await using app = site([page("<body>")], {
    config: { env: "dev" },
    middleware: {
      own: ownPolicy("script-src 'nonce-Z2F0ZQ' 'strict-dynamic'"),
    },
  });
  const response = await fetch(await originOf(app), {
    headers: { accept: "text/html" },
  });
  assert(/reload\.js[^>]* nonce="Z2F0ZQ"/.test(await response.text()));
  assertEquals(
    response.headers.get(HEADER),
    "script-src 'nonce-Z2F0ZQ' 'strict-dynamic'",
  );
});

function ownPolicy(policy) {
  return (_, next) => {
    b.inject(b.HttpResponse).headers.set(HEADER, policy);
    return next();
  };
}

function violationsOf(tab) {
  const lines = [];
  tab.on("console", (line) => {
    if (
      /Content Security Policy/i.test(line.text()) &&
      !/favicon/.test(line.text())
    ) lines.push(line.text());
  });
  return lines;
}

browserTest(
  "error pages are styled, and live reload connects, under any policy",
  async (tab) => {
    const violations = violationsOf(tab);
    let frames = 0;
    tab.on("websocket", (socket) => socket.on("framereceived", () => frames++));
    for (
      const [env, csp, own] of [
        ["prod", POLICY],
        ["prod", "default-src 'none'"],
        ["dev", "default-src 'none'; script-src 'nonce'; style-src 'nonce'"],
        ["dev", "default-src 'none'"],
        ["dev", "", "default-src 'nonce-b3du' 'strict-dynamic'"],
      ]
    ) {
      await using app = site([page("<%= text.no.such %>")], {
        config: { env, "pillow.csp": csp },
        middleware: own && { own: ownPolicy(own) },
      });
      const origin = await originOf(app);
      for (const path of ["/", "/missing"]) {
        frames = 0;
        assert((await tab.goto(origin + path)).headers()[HEADER]);
        assertEquals(
          await tab.evaluate("getComputedStyle(document.body).margin"),
          "0px",
        );
        if (env === "dev") await until(() => frames > 0);
      }
      await tab.goto("about:blank");
    }
    assertEquals(violations, []);
  },
);

browserTest(
  "under Turbo and a strict policy, a refused form shows its errors and an accepted one moves on",
  async (tab) => {
    const schema = b.z.object({
      name: b.z.string().refine((name) => name !== "taken", "Name is taken"),
    });
    @b.Page()
    @b.Template(
      `<!DOCTYPE html><html><head><meta name="csp-nonce" content="<%= nonce %>">
    <script src="<%= asset("/turbo.js") %>" data-turbo-track="reload"></script></head>
    <body><h1>Hello <%= saved %></h1><form method="post" action="<%= pageMeta %>">
    <%= [form.renderBean(), form.renderSubmit()] %></form><script>window.runs = (window.runs ?? 0) + 1</script>`,
    )
    class Join extends b.EfanComponent {
      @b.PageQuery()
      saved = "";
      form = new b.FormBean(schema);

      @b.PageEvent({ name: "", httpMethod: "POST" })
      async onSave() {
        if (!await this.form.validateHttpRequest()) return;
        return b.inject(b.PageMeta).withQuery({
          saved: this.form.createBean().name,
        }).redirectAfterPost();
      }
    }
    await using app = strict([Join], {
      config: { "pillow.csp": `${POLICY} 'strict-dynamic'; style-src 'nonce'` },
      resources: { "etc/web-static/turbo.js": turbo },
    });
    const violations = violationsOf(tab);
    const statuses = [];
    tab.on(
      "response",
      (response) =>
        response.request().method() === "POST" &&
        statuses.push(response.status()),
    );
    await tab.goto(`${await originOf(app)}/join`);
    for (
      const [name, shown] of [["taken", "Name is taken"], [
        "free",
        "Hello free",
      ]]
    ) {
      await tab.getByLabel("Name").fill(name);
      await tab.getByLabel("Name").press("Enter");
      await tab.getByText(shown).waitFor();
    }
    // The count is kept only if no page was loaded afresh.
    assertEquals([await tab.evaluate("runs"), statuses, violations], [3, [
      422,
      303,
    ], []]);
  },
);

Deno.test("XML that is neither XHTML nor SVG gets no nonce", async () => {
  const xml = "<kml><style>a</style></kml>";
  await using app = strict([page(xml, "xml.efan")]);
  assertEquals(await (await app.fetch("/")).text(), xml);
});
