import { EfanError } from "@bedstead/bedstead/efan";
import {
  Abstract,
  EfanComponent,
  Template,
  TemplateConverters,
  TemplateDirectories,
  TemplateFinders,
  TemplateLocation,
} from "@bedstead/bedstead/xtra";
import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { toFileUrl } from "@std/path/to-file-url";
import { tempFolder } from "../support/folder.ts";
import { start } from "./registry.ts";

class Card extends EfanComponent {
  text = "<";
}

function withDirectories(...folders) {
  return (builder) =>
    builder.contributeToServiceType(TemplateDirectories, (config) => {
      for (const folder of folders) config.add(folder);
    });
}

async function rendered(type, files, setUp?) {
  await using app = await start([type], { files, setUp });
  return await app.render(type);
}

Deno.test("a file is matched by name, in any case, and is HTML unless it says otherwise", async () => {
  class CardPage extends Card {}
  for (
    const [type, name, expected] of [
      [Card, "card.EFAN", "&lt;"],
      [Card, "components/a b/Card.html.efan", "&lt;"],
      [Card, "Card.ts.efan", "<"],
      [CardPage, "pages/Card.txt.efan", "<"],
    ]
  ) {
    const files = { [name]: "\uFEFF<% let n %>\r\n<%= text %>", "Card.ts": "" };
    assertEquals(await rendered(type, files), expected, name);
  }
});

Deno.test("the nearest class with a template wins", async () => {
  @Abstract()
  @Template("inline")
  class Base extends Card {}
  class Sub extends Base {}
  assertEquals(
    await rendered(Sub, { "Card.efan": "", "Base.efan": "" }),
    "inline",
  );
  assertEquals(await rendered(Sub, { "Sub.efan": "own" }), "own");
});

Deno.test("an inline template is dedented", async () => {
  @Template(`
    <ul>
      <li><%= text %>

    </ul>
  `)
  class List extends Card {}
  assertEquals(await rendered(List, {}), "<ul>\n  <li>&lt;\n\n</ul>");
});

Deno.test("@TemplateLocation names a file, whose imports start beside it", async () => {
  @TemplateLocation("mail #1/notice.txt")
  class Notice extends Card {}
  const files = {
    "mail #1/notice.txt":
      '<%? import { twice } from "./twice.ts" %><%= twice(text) %>',
    "mail #1/twice.ts": "export const twice = (s: string) => s + s",
  };
  assertEquals(await rendered(Notice, files), "<<");
  await assertRejects(
    () => start([Notice]),
    Error,
    'notice.txt": no such file',
  );
});

Deno.test("a template's URL may have a bare percent sign", async () => {
  using folder = tempFolder({ "100%.efan": "<%= text %>" });
  @TemplateLocation(new URL("100%.efan", toFileUrl(`${folder.path}/`)))
  class Sale extends Card {}
  assertEquals(await rendered(Sale, {}), "&lt;");
});

Deno.test("template directories come before resources, and are not nested", async () => {
  const files = {
    "Card.efan": "pod",
    "a/Card.efan": "a",
    "b/c/Card.efan": "c",
  };
  assertEquals(
    await rendered(Card, files, withDirectories("b", "a/", "a")),
    "a",
  );
  assertEquals(await rendered(Card, files, withDirectories("b")), "pod");
  await assertRejects(
    () => start([], { setUp: withDirectories("gone") }),
    Error,
    "as a template directory",
  );
});

Deno.test("finders and converters can be contributed", async () => {
  const setUp = (builder) =>
    builder.contributeToServiceType(TemplateFinders, (config) => {
      const found = { name: "stored", extension: "braces", text: "{{text}}" };
      config.set("stored", () => Promise.resolve(found)).before(
        "xtra.resources",
      );
    }).contributeToServiceType(TemplateConverters, (config) => {
      config.set("braces", (text) => text.replace(/{{(.*?)}}/g, "<%=$1%>"));
    });
  assertEquals(await rendered(Card, { "Card.efan": "pod" }, setUp), "&lt;");
});

Deno.test("a missing template stops the start, and lists where it was looked for", async () => {
  class CardPage extends Card {}
  const { message } = await assertRejects(
    () =>
      start([CardPage], {
        files: { "theme/a": "" },
        setUp: withDirectories("theme"),
      }),
    Error,
    'Cannot find a template for "CardPage"',
  );
  for (const part of ["CardPage.efan", "Card.efan", "theme", "components/"]) {
    assertStringIncludes(message, part);
  }
});

Deno.test("two templates for one name, or a syntax error, stop the start", async () => {
  const twins = { "Card.efan": "", "pages/card.txt.efan": "" };
  await assertRejects(
    () => start([Card], { files: twins }),
    Error,
    "Cannot choose the template",
  );
  const files = { "Card.efan": "\n<%= a b %>" };
  await assertRejects(() => start([Card], { files }), EfanError, "Card.efan:2");
});

Deno.test("nothing is constructed at start-up, and production then leaves the disk alone", async () => {
  let built = 0;
  class Counted extends EfanComponent {
    count = ++built;
  }
  await using app = await start([Counted], {
    files: { "Counted.efan": "<%= count %>" },
  });
  Deno.removeSync(new URL("Counted.efan", app.folder.url));
  assertEquals([await app.render(Counted), await app.render(Counted)], [
    "1",
    "2",
  ]);
});

Deno.test("a class that no pod lists is loaded at its first render", async () => {
  await using app = await start([], { files: { "Card.efan": "<%= text %>" } });
  assertEquals(await Promise.all([app.render(Card), app.render(Card)]), [
    "&lt;",
    "&lt;",
  ]);
});

Deno.test("in development, edits, faults and new files show on the next render", async () => {
  class Sub extends Card {}
  @Template("<%= app.renderSub() %>")
  class Outer extends EfanComponent {}
  await using app = await start([Sub, Outer], {
    files: { "Card.efan": "one" },
    config: { env: "dev" },
  });
  assertEquals(await app.render(Outer), "one");
  app.folder.write("Card.efan", "two");
  assertEquals(await app.render(Outer), "two");
  app.folder.write("Card.efan", "<% {");
  await assertRejects(() => app.render(Outer), EfanError, "Card.efan:1");
  await assertRejects(() => app.render(Outer), EfanError, "Card.efan:1");
  app.folder.write("components/Sub.efan", "three");
  assertEquals(await app.render(Outer), "three");
});
