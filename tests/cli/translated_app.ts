/** An app in several languages, marked as the faulty one is. */
export const TRANSLATED_APP = {
  "main.ts": `import * as b from "@bedstead/bedstead";
import * as forms from "./forms.ts";

@b.Page() class Shop extends b.EfanComponent {
  #locale = b.inject(b.Locale);
  values = { name: "Ada" };
  title: string = this.#locale.t("Shop.title") + this.#locale.t("hello", this.values);
  own = this.#locale.t(¶"title"); // → The message "title" is missing in "en", the default locale. Did you mean "shop.title"?
}
class Own extends b.EfanComponent { t(text: string) { return text; } }

export const app = b.createApp({ root: import.meta.url, types: [Shop, Own, forms] });`,
  "forms.ts": `import { HtmlInput } from "@bedstead/bedstead";
export class Shop { @HtmlInput({ label: "Name" }) name = ""; }`,
  "Shop.efan":
    `<html lang="<%= locale.tag %>"><%= t("title").length %><%= t("kind.other") %>
<%= t("found", { count: 2 }) + t("hello", { ...values }) + t(\`kind.\${title}\`) %>
<%= t("hello", { name: html\`<b>Ada</b>\` }) %><%# t("in a comment") %> t("in text")
<%= t(¶"fuond", { count: 1 }) %> → is missing in "en", the default locale. Did you mean "found"?
<%= t(¶"hello", { nmae: "Ada" }) %> → The message "hello" needs a value for "name"
<%= t(¶"found") %> → needs a value for "count"
<%= t(¶"braces", { name: "Ada" }) %> → has {name}, which is printed as it is. Write \${name}
<%= t(¶"mustache", { name: "Ada" }) %> → has {{ name }}, which
<%= t(¶"python", { name: "Ada" }) %> → has %(name)s, which
<%= t("braces") + t("syntax", { name: "Ada" }) %>
<%= locale.t(¶"title") %> → The message "title" is missing
<%= locale.¶code %> → 'code' does not exist on type 'Locale'
</html>`,
  "Own.slim": `== t("no key at all")
== locale.t(¶"gone") → The message "gone" is missing`,
  "Shop.props": "title = Shop",
  "Shop_de.props": "title = Laden\nname.label = Vorname",
  "messages.props": `hello = Hello \${name}
found.one = One contact
found.other = \${count} contacts
¶found.zero = None → can never show: the plural forms of "en" are "one", "other"
braces = Hello {name}
mustache = Hello {{ name }}
python = Hello %(name)s
syntax = Write {name} for \${name}
kind.bug = Bug
kind.other = Other`,
  "messages_de.props":
    `¶hello = Hallo \${Name} → has \${Name}, which "en" does not, and lacks \${name}
found.one = Ein Kontakt
¶found.other = {count} Kontakte → lacks \${count}, which "en" has
kind.other = Sonstiges
required.msg = \${label} fehlt
¶min.msg = \${lable} ist zu klein → has \${lable}`,
  "messages_fr.props":
    "found.one = ${count} contact\nfound.other = ${count} contacts",
  "messages_ja.props": "found.other = ${count}件\nhello =",
  "messages_pl.props":
    `¶found.one = Jeden kontakt → The plurals of "pl" also need "found.many", "found.few"
found.other = \${count} kontaktu`,
  "messages.es.props": `¶hello = Hola → a locale follows the name`,
  "locales/messages_it.props": `¶hello = Ciao → outside the pod's resources`,
};
