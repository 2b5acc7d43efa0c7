import { FormBean, html, HtmlInput, Pod, z } from "@bedstead/bedstead";
import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { DEFAULT_MESSAGES } from "../../formbean/messages/defaults.ts";
import { elementsOf, messagesIn } from "../formbean/forms.ts";
import { filesFor, siteWith, textIn, withLocale } from "./site.ts";

class Seed {
  @HtmlInput({ label: "Kind of seed", hint: "In Latin", placeholder: "Zea" })
  kind = "";
  @HtmlInput(z.number().min(1900).max(25_000.5))
  amount = 0;
}

async function errorOf(values = {}) {
  const form = new FormBean(Seed);
  await form.validateForm(values);
  return messagesIn(form).at(-1);
}

Deno.test("a translation for one field beats the decorator's label", async () => {
  await using app = siteWith({
    "forms/Seed.props": "kind.label = Never",
    "forms/Seed_de.props": "kind.label = Sorte\nkind.hint =\nplaceholder = Nie",
    "messages_fr.props": "seed.kind.hint = En latin\nkind.placeholder = Maïs",
  }, () => {
    const { kind } = new FormBean(Seed).formFields;
    const texts = [kind.label, kind.hint, kind.placeholder];
    kind.label = "Set";
    return [...texts, kind.label];
  });
  assertEquals(await textIn(app, "en"), "Kind of seed,In Latin,Zea,Set");
  assertEquals(await textIn(app, "de"), "Sorte,In Latin,Zea,Set");
  assertEquals(await textIn(app, "fr"), "Kind of seed,En latin,Maïs,Set");
});

Deno.test("a form takes its words from the site's messages, but no other attribute", async () => {
  await using app = siteWith({
    "messages.props":
      "type = Type\nlabel = Label\nmin = Min\namount.label = Bags",
  }, () => errorOf());
  assertEquals(await textIn(app, "en"), "Bags is required");
});

Deno.test("a form follows the cookie, and a locale that the caller gives", async () => {
  await using app = siteWith(filesFor("de"), () => errorOf());
  const german = "Amount ist ein Pflichtfeld";
  assertEquals(await textIn(app, "en", "/", { cookie: "locale=de" }), german);
  assertEquals(await withLocale(app, (it) => it.run("de", errorOf)), german);
});

Deno.test("each of nine languages has every built-in message, with the same placeholders", async () => {
  const tags = ["de", "fr", "es", "pt-BR", "it", "nl", "pl", "ja", "zh-CN"];
  await using app = siteWith(filesFor(...tags));
  const placeholders = (text) => text.match(/\$\{\w+\}/g)?.sort();
  await withLocale(app, (locale) => {
    for (const tag of tags) {
      const { messages } = locale.run(tag, () => {
        const form = new FormBean(Seed);
        assertEquals(form.locale, tag.toLowerCase());
        return form;
      });
      for (const [key, english] of DEFAULT_MESSAGES) {
        const text = messages.get(key);
        assert(text, `${tag} ${key}`);
        assertEquals(placeholders(text), placeholders(english), key);
        const hasWords = /\w{3}/.test(english.replace(/\$\{\w+\}/g, ""));
        if (hasWords) assertNotEquals(text, english);
      }
    }
  });
});

Deno.test("an English site stays English, whatever its libraries speak", async () => {
  const depends = [
    new Pod({
      name: "shop",
      root: "https://example.com/shop/",
      types: [Seed],
      resources: { ...filesFor("de"), "Seed_fr.props": "amount.label = Sacs" },
    }),
  ];
  await using site = siteWith({ "messages.props": "" }, () => errorOf(), {
    depends,
  });
  for (const tag of ["de", "fr", "ja"]) {
    assertEquals(await textIn(site, tag), "Amount is required");
  }
  // Where only forms are translated, a library's form keeps its own locales.
  await using forms = siteWith({}, () => errorOf(), { depends });
  assertEquals(await textIn(forms, "de"), "Amount is required");
  assertEquals(await textIn(forms, "fr"), "Sacs is required");
});

Deno.test("an application's own message beats a built-in one in any language", async () => {
  await using app = siteWith(
    { ...filesFor("de"), "FormBean.props": "required.msg = Fill it in" },
    () => errorOf(),
  );
  assertEquals(await textIn(app, "de"), "Fill it in");
});

Deno.test("an error writes its limit for the locale, unless that is the default", async () => {
  const both = async () =>
    `${await errorOf({ amount: "1" })}|${await errorOf({ amount: "30000" })}`;
  await using app = siteWith(filesFor("de"), both);
  assertEquals(
    await textIn(app, "de"),
    "Amount muss mindestens 1900 sein|Amount darf höchstens 25.000,5 sein",
  );
  assertEquals(
    await textIn(app, "en"),
    "Amount should be at least 1900|Amount should be at most 25000.5",
  );
});

Deno.test("an error in a nested bean is joined to its place as the language does it", async () => {
  const plot = z.object({ rows: z.int() }).meta({ title: html`<b>Plot</b>` });
  const farm = z.object({
    fields: z.array(z.object({ name: z.string(), plot })),
  });
  await using app = siteWith({
    ...filesFor("fr", "ja"),
    "FormBean.props": "required.msg = <${label}>",
    "FormBean_de.props": "errors.nested.msg = ${value} (${label})",
  }, async () => {
    const form = new FormBean(farm);
    await form.validateForm({ "fields[0].name": "North" });
    return elementsOf(form.renderErrors(), "li")[0].text;
  });
  assertEquals(await textIn(app, "en"), "Fields 1: Plot: <Rows>");
  assertEquals(await textIn(app, "fr"), "Fields 1\u00a0: Plot\u00a0: <Rows>");
  assertEquals(await textIn(app, "ja"), "Fields 1：Plot：<Rows>");
  assertEquals(await textIn(app, "de"), "<Rows> (Plot) (Fields 1)");
});

Deno.test("an upload's error writes its size and its types for the locale", async () => {
  const papers = z.object({
    note: z.file().max(2),
    scan: z.file().max(1000),
    photo: z.file().mime(["image/png", "image/gif"]),
  });
  await using app = siteWith({
    ...filesFor("fr"),
    "FormBean.props": "maxSize.msg = ${constraint}\naccept.msg = ${constraint}",
  }, async () => {
    const form = new FormBean(papers);
    const file = new File(["x".repeat(1001)], "a.txt");
    await form.validateForm({ note: file, scan: file, photo: file });
    return messagesIn(form).join("|").replace(/\s/g, " ");
  });
  assertEquals(await textIn(app, "en"), "2 bytes|1 kB|image/png, image/gif");
  assertEquals(await textIn(app, "fr"), "2 octets|1 ko|image/png ou image/gif");
});

Deno.test("a label or an error that a translation leaves empty shows as if it were not there", async () => {
  await using app = siteWith({
    "Seed.props": "amount.label = Bags",
    "Seed_de.props": "amount.label =\nrequired.msg =",
  }, () => errorOf());
  assertEquals(await textIn(app, "de"), "Bags ist ein Pflichtfeld");
});
