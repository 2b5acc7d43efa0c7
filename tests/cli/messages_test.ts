import {
  assertEquals,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { tempFolder } from "../support/folder.ts";
import { cli } from "./command.ts";

Deno.test("messages lists what each locale lacks, with the file to add it to", async () => {
  using folder = tempFolder({
    "main.ts": `import * as b from "@bedstead/bedstead";
      @b.Page() @b.Template("") class Shop extends b.EfanComponent {}
      export class Order {
        @b.HtmlInput({ hint: "As on the card" }) fullName = "";
        @b.HtmlInput({ type: "hidden" }) token = "";
      }
      export const app = b.createApp({ root: import.meta.url, types: [Shop] });`,
    "Shop.props": "title = Shop",
    "FormBean.props": "maxLength = 80\norder.taken.msg = Taken",
    "messages.props": "found.one = One\nfound.other = ${count}\nbye = Bye",
    "messages_en_GB.props": "bye = Cheerio",
    "messages_de.props":
      "found.one = Eins\nfound.other = ${count}\nbye = Tschüss\nshop.title = Laden\ntaken.msg = Vergeben",
    "Order_de.props":
      "fullName.label = Name\nfullName.hint = Wie auf der Karte",
    "messages_pl.props": "found.one = Jeden\nfound.other = ${count}\nbye =",
    "messages_sv.props": "bye = Hej då",
  });
  const { code, stdout, stderr } = await cli(folder.path, "messages");
  assertEquals([code, stderr], [0, ""]);
  const reports = stdout.replace(/ +/g, " ").split("\n\n");
  assertEquals(reports.slice(0, 4), [
    "en lacks nothing",
    "de lacks nothing",
    "en-GB lacks nothing",
    `pl lacks 7 messages
 messages_pl.props found.many \${count}
 messages_pl.props found.few \${count}
 messages_pl.props bye Bye
 FormBean_pl.props order.taken.msg Taken
 Shop_pl.props title Shop
 Order_pl.props fullName.label Full Name
 Order_pl.props fullName.hint As on the card`,
  ]);
  assertStringIncludes(reports[4], " messages_sv.props found.one One\n");
  assertStringIncludes(reports[4], " FormBean_sv.props required.msg ");
});

Deno.test("messages says which words of a form it cannot count, and runs no provider that makes a call", async () => {
  using folder = tempFolder({
    "main.ts": `import * as b from "@bedstead/bedstead";
      class Trip {
        @b.HtmlInput({ optionsProvider: () => Deno.exit(3) }) town = "";
      }
      const stay = b.z.object({
        floor: b.z.literal([1, 2]).refine(Boolean, {
          error: () => b.inject(b.Locale).t("full"),
        }),
      }).refine(Boolean, "No room");
      class Inn { form = new b.FormBean(stay); }
      export const app = b.createApp({ root: import.meta.url, types: [Trip, Inn] });`,
    "messages.props": "full = Full",
    "messages_de.props": "full = Voll\ntown.label = Ort",
  });
  assertEquals(
    (await cli(folder.path, "messages")).stdout,
    `en lacks nothing

de lacks 1 message
  FormBean_de.props  floor.label  Floor

A key in a FormBean file serves every form that has such a field. For a file of its own, name a schema's form: new FormBean(schema, { name: "SignUp" })

Not counted:
  Trip town.option.<key>.label: only its provider knows the keys
  FormBean <name>.msg: make "No room" a key like this, in the schema
`,
  );
});

Deno.test("messages lists the built-in messages that the default language lacks", async () => {
  using folder = tempFolder({
    "main.ts": `import * as b from "@bedstead/bedstead";
      class Brev { @b.HtmlInput() namn = ""; }
      export const app = b.createApp({ root: import.meta.url, types: [Brev] });`,
    "config.props": "i18n.defaultLocale = sv",
    "FormBean.props": "submit.label = Skicka",
  });
  const { stdout } = await cli(folder.path, "messages");
  assertMatch(stdout, /^ {2}FormBean\.props +required\.msg /m);
  assertNotMatch(stdout, /submit\.label|namn/);
});
