import {
  EfanComponent,
  EfanXtra,
  html,
  inject,
  Messages,
  Page,
  Pod,
  Template,
} from "@bedstead/bedstead";
import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import * as fc from "fast-check";
import { elementsOf } from "../formbean/forms.ts";
import { tempFolder } from "../support/folder.ts";
import { fetchIn, siteWith, textIn, withLocale } from "./site.ts";

const FOUND = {
  "messages.props": "found.one = One contact\nfound.other = ${count} contacts",
  "messages_pl.props":
    "found.one = ${count} kontakt\nfound.few = ${count} kontakty\nfound.many = ${count} kontaktów\nfound.other = ${count} kontaktu",
  "messages_ja.props": "",
};

Deno.test("a plural follows the rules of the language that it is written in", async () => {
  const counts = [1, 2, 5, 22, 1.5, 10_000n, "1"];
  await using app = siteWith(
    FOUND,
    ({ t }) => counts.map((count) => t("found", { count })).join("|"),
  );
  assertEquals(
    await textIn(app, "pl"),
    "1 kontakt|2 kontakty|5 kontaktów|22 kontakty|1,5 kontaktu|10\u00a0000 kontaktów|1 kontakt",
  );
  assertStringIncludes(await textIn(app, "ja"), "One contact|2 contacts|");
});

Deno.test("numbers, dates and lists are written as the locale does", async () => {
  await using app = siteWith({ "messages_de.props": "is = ${it}" });
  const day = Temporal.PlainDate.from("2030-01-31");
  const zoned = Temporal.ZonedDateTime.from("2030-01-31T09:30[Asia/Tokyo]");
  await withLocale(app, (locale) =>
    locale.run("de", () => {
      for (
        const [it, text] of [
          [1234.5, "1.234,5"],
          ["1234", "1234"],
          [day, "31.01.2030"],
          [new Date(2030, 0, 31), "31.01.2030"],
          [zoned, "31.01.2030, 09:30"],
          [zoned.toPlainTime(), "09:30"],
          [["Ada", 2.5, "Bo"], "Ada, 2,5 und Bo"],
          [null, ""],
        ]
      ) assertEquals(locale.t("is", { it }), text);
      for (
        const [it, options, text] of [
          [5, { style: "currency", currency: "EUR" }, "5,00\u00a0€"],
          [day, { month: "long" }, "Januar"],
          [zoned.toInstant(), { timeZone: "UTC" }, "31.01.2030, 00:30"],
          [["a", "b"], { type: "disjunction" }, "a oder b"],
        ]
      ) assertEquals(locale.format(it, options), text);
    }));
});

Deno.test("a message and its values reach the page as text", async () => {
  let name = "";
  @Page()
  @Template(
    `<p title="<%= t("hi", { name }) %>"><%= t("hi", { name }) %></p><p><%= t("hi", { name: bold }) %></p>`,
  )
  class Greeting extends EfanComponent {
    name = name;
    bold = html`<b>${name}</b>`;
  }
  const files = { "messages.props": `hi = <i>"\${name}" & \${ name }` };
  await using app = siteWith(files, null, { types: [Greeting] });
  const piece = fc.constantFrom("<u>", '"', "&amp;", "${name}", "$&", "x");
  await fc.assert(
    fc.asyncProperty(fc.array(piece), async (pieces) => {
      name = pieces.join("");
      const expected = `<i>"${name}" & ${name}`;
      const found = elementsOf(await textIn(app, "en", "/greeting"));
      assertEquals(found.map(({ tag }) => tag), ["p", "p", "b", "b"]);
      assertEquals(
        [found[0].attrs.title, found[0].text, found[1].text],
        [expected, expected, expected],
      );
    }),
    { seed: 19, numRuns: 50 },
  );
});

Deno.test("a missing message shows the default language or its key, and is warned of once", async () => {
  await using app = siteWith({
    ...FOUND,
    "messages_en_GB.props": "hi = Hello ${name}",
    "messages_ja.props": "found.other =",
  }, ({ t }) => [t("found", { count: 2 }), t("fuond"), t("hi")].join("|"));
  for (let round = 0; round < 2; round++) {
    assertEquals(await textIn(app, "ja"), "2 contacts|fuond|hi");
  }
  assertEquals(app.log.splice(0), [
    'The message "found" is missing in "ja", so it is shown in "en"',
    'The message "fuond" is missing, so its key is shown. Did you mean "found"?',
    'The message "hi" is missing, so its key is shown',
  ]);
  assertEquals(await textIn(app, "en-GB"), "2 contacts|fuond|Hello ${name}");
  assertEquals(app.log, ['The message "hi" got no value for "name"']);
});

Deno.test("a value that was not awaited is warned of", async () => {
  await using app = siteWith(
    { "messages.props": "hi = Hello ${name}" },
    ({ t }) => t("hi", { name: Promise.resolve("Ann") }),
  );
  await textIn(app, "en");
  assertEquals(app.log, [
    'The message "hi" shows "name" as [object Promise]. Await it',
  ]);
});

Deno.test("keys that clients make up cannot fill the log", async () => {
  await using app = siteWith({});
  await withLocale(app, ({ t }) => {
    for (let index = 0; index < 1500; index++) t(`kind.${index}`);
  });
  assertEquals(app.log.length, 1000);
});

Deno.test("a component's files beat the shared ones, and the application's beat a pod's", async () => {
  @Template(`<%= ["a", "b", "c", "d", "e", "f"].map((key) => t(key)).join() %>`)
  class Badge extends EfanComponent {}
  const library = new Pod({
    name: "shop",
    root: "https://example.com/shop/",
    types: [Badge],
    resources: {
      "messages.props": "b = pod\nc = pod\nd = pod",
      "Badge.props": "d = badge\ne = badge\nf = badge",
      "Badge_de.props": "c = Abzeichen",
    },
  });
  await using app = siteWith(
    {
      "messages.props": "c = app\nbadge.f = app by name",
      "Badge.props": "e = app's badge",
      "messages_de.props": "",
    },
    undefined,
    {
      depends: [library],
      define: (builder) =>
        builder.contributeToServiceType(
          Messages,
          (config) => void config.add({ a: "code", b: "code" }),
        ),
    },
  );
  await withLocale(app, async (locale) => {
    const render = () => inject(EfanXtra).component(Badge).render();
    assertEquals(
      await locale.run("en", render),
      "code,pod,app,badge,app&#39;s badge,app by name",
    );
    assertStringIncludes(await locale.run("de", render), "pod,Abzeichen,badge");
    assertEquals(
      locale.run(
        "en",
        () => ["d", "Badge.d", "Badge.b"].map((k) => locale.t(k)),
      ),
      ["pod", "badge", "Badge.b"],
    );
  });
});

Deno.test("a page's file may leave off Page, as its template does", async () => {
  @Page()
  @Template(`<%= t("title") %> <%= locale.t("Contacts.title") %>`)
  class ContactsPage extends EfanComponent {}
  const files = { "pages/contacts_de.props": "title = Kontakte" };
  await using app = siteWith(files, null, { types: [ContactsPage] });
  assertEquals(await textIn(app, "de", "/contacts"), "Kontakte Kontakte");
});

Deno.test("a region falls back to its language, but not to another script", async () => {
  await using app = siteWith({
    "messages.props": "a = A\nb = B",
    "messages_de.props": "a = de\nb = de",
    "messages_de_AT.props": "a = at",
    "messages_zh.props": "a = 简\nb = 简",
    "messages_zh_TW.props": "a = 繁",
  }, ({ t }) => t("a") + t("b"));
  assertEquals(await textIn(app, "de-AT"), "atde");
  assertEquals(await textIn(app, "zh-HK"), "繁B");
});

Deno.test("a page called Secret does not read the secrets", async () => {
  @Page()
  @Template(`<%= t("key") %> <%= t("secret.key") %>`)
  class Secret extends EfanComponent {}
  const files = { "secret.props": "key = hunter2" };
  await using app = siteWith(files, null, { types: [Secret] });
  assertEquals(await textIn(app, "en", "/secret"), "key secret.key");
});

Deno.test("a status page is in the visitor's language, where the application has words for it", async () => {
  await using app = siteWith({
    "messages_ar.props":
      "status.404.title = غير موجود\nstatus.404.detail = <لا شيء>",
  }, null);
  const accept = { accept: "text/html" };
  const response = await fetchIn(app, "ar", "/x", accept);
  const page = await response.text();
  for (const part of ['lang="ar" dir="rtl"', "غير موجود", "&lt;لا شيء&gt;"]) {
    assertStringIncludes(page, part);
  }
  assertStringIncludes(response.headers.get("vary"), "Accept-Language");
  assertStringIncludes(await textIn(app, "en", "/x", accept), "Not Found");
  const json = await textIn(app, "ar", "/x", { accept: "application/json" });
  assertEquals(JSON.parse(json).title, "Not Found");

  await using wordless = siteWith({ "messages_ar.props": "" }, null);
  const plain = await fetchIn(wordless, "ar", "/x", accept);
  assertStringIncludes(await plain.text(), '<html lang="en">');
  assert(!plain.headers.get("vary").includes("Language"));
});

Deno.test("files are read as translators save them", async () => {
  const text = "# Übersetzt\r\nhi = Grüße, ${name}!\r\n";
  const units = Array.from(text, (char) => char.charCodeAt(0));
  for (
    const [name, bytes] of [
      ["messages_de.props", new TextEncoder().encode(`\uFEFF${text}`)],
      ["Messages_DE.props", new Uint8Array(units)],
      [
        "messages_de-DE.props",
        new Uint8Array(new Uint16Array([0xfeff, ...units]).buffer),
      ],
      [
        "messages_de.properties",
        new TextEncoder().encode("hi:Gr\\u00fc\\u00dfe, \\\n  ${name}\\!"),
      ],
    ]
  ) {
    using folder = tempFolder({});
    Deno.writeFileSync(`${folder.path}/${name}`, bytes);
    await using app = siteWith({}, ({ t }) => t("hi", { name: "Ada" }), {
      root: folder.url,
    });
    assertEquals(await textIn(app, "de"), "Grüße, Ada!", name);
  }
});

Deno.test("a broken file stops the start, and in dev an edit or a new locale shows at once", async () => {
  await using broken = siteWith({ "messages_de.props": "a = 1\nb" });
  await assertRejects(broken.start, Error, "messages_de.props:2");

  using folder = tempFolder({ "messages.props": "hi = Hi" });
  await using app = siteWith({}, ({ t }) => t("hi"), {
    root: folder.url,
    config: { env: "dev" },
  });
  assertEquals(await textIn(app, "de"), "Hi");
  folder.write("messages_de.props", "hi = Hallo");
  assertEquals(await textIn(app, "de"), "Hallo");
});

Deno.test("the start warns of quotes and comments that a visitor would see", async () => {
  await using app = siteWith({
    "messages.props": 'motto = "Onward"\nticket = Ticket # ${id}',
    "messages_de.props": 'motto = "Vorwärts"\nticket = "Vorgang ${id}"',
    "messages_fr.props": "motto = En avant  # à revoir",
  });
  await app.start();
  assertEquals(
    app.log.map((line) => line.replace(/ in \S+\//, " in ")),
    [
      'The message "motto" in messages_de.props shows its quotes, as do all the others. Remove them',
      'The message "motto" in messages_fr.props shows its comment. Give that a line of its own',
    ],
  );
});
