/** An app whose templates lose or misuse their values, marked as the faulty one is. */
export const CARELESS_APP = {
  "main.ts": `import * as b from "@bedstead/bedstead";

class Member { name = "Ada"; async isDue() { return false; } }
@b.Abstract() class Base extends b.EfanComponent {
  on = true as boolean; n = 0; name = "x"; list = ["a"]; tags = new Set(["a"]); day = new Date();
  m = new Member(); opt?: Member; ms = [new Member()]; maybeMs?: Member[]; pending = Promise.resolve("x");
  tool = { join(...parts: string[]) { return ""; }, toDisk() { return ""; }, format(value: unknown) { return ""; },
    filter(test: () => Promise<boolean>) { return 1; } };
  save() { return "saved"; }
  async isOpen() { return false; }
  async count() { return 3; }
}
@b.Page() class Lost extends Base {}
@b.Page() class Objects extends Base {}
@b.Page() class Terse extends Base {}
@b.Page() class Promises extends Base {}
@b.Page() class Booleans extends Base {}
@b.Template('<% t("x") %><%= t("x", { m, pending }) %>') class Own extends Base { t(key: string, values?: object) { return key; } }
@b.Template("") class Cell extends b.EfanComponent { initRender(cell: (text: string) => b.Html) {} }

export const app = b.createApp({ root: import.meta.url, types: [Lost, Objects, Terse, Promises, Booleans, Own, Cell] });`,
  "messages.props": "title = Title\nhi = Hi ${name}",
  "etc/web-static/a.css": "",
  "Lost.efan": `<% ¶t("title") %> → A code tag prints nothing
<% ¶t("hi", { name: html\`<b>x</b>\` }) %> → This makes markup
<a href="<% ¶asset("/a.css") %>"></a> → A code tag prints nothing
<a href="<% ¶pageMeta.withQuery({}) %>"></a> → A code tag prints nothing
<% on ? ¶"active" : "" %> → A code tag prints nothing
<% ¶n + 1 %> → A code tag prints nothing
<% ¶name.toUpperCase() %> → A code tag prints nothing
<% ¶opt?.name.trim() %> → A code tag prints nothing
<% ¶list.join() %> → A code tag prints nothing
<% ¶locale.format(n) %> → A code tag prints nothing
<% ¶Math.round(n) %> → A code tag prints nothing
<% ¶String(n) %> → A code tag prints nothing
<% ms.forEach((each) => ¶html\`<li>\${each.name}</li>\`) %> → This makes markup
<% save(); list.pop(); n++; on ? save() : null; on ? save() : ""; tool.toDisk(); tool.format(1); void t("title") %>
<% try { JSON.stringify(m) } catch { %>Circular<% } %><% ms.forEach((each) => list.push(each.name)) %>
<%= app.¶renderCell((text) => { %><%= text %><% }) %> → arguments, but got 0. A function with template text is the body, not an argument
<%= app.renderCell((text) => html\`<b>\${text}</b>\`) %>`,
  "Objects.efan": `<%= ¶opt ?? "nobody" %> → This is an object
<%= String(¶m) %> → This is an object
<%= ¶ms.join(", ") %> → These are objects
<%= ¶maybeMs?.join(", ") %> → These are objects
<%= t("hi", { name: ¶m }) %> → This is an object
<% { const name = m %><%= t("hi", { ¶name }) %><% } %> → This is an object
<%= html\`<b class="a">\${¶m}</b>\` %> → This is an object
<p <%= { "data-member": ¶m } %>></p> → This is an object
<p <%= { class: ¶{ active: on } } %>></p> → This is an object
<p <%= { name, ¶m } %>></p> → This is an object
<%= opt?.name ?? "nobody" %><%= opt && opt.name %><%= String(day) %><%= list.join() %><%= tool.join("a") %><%= tool.format(m) %>
<%= t("hi", { name }) %><%= t("hi", { name: tags }) %><%= t("hi", { name: day }) %><%= t("hi", { name: list }) %>
<%= html\`<p x-data="\${m}" \${{ id: name }}>\${name}</p><script>f(\${m})</script>\` %><p <%= html\`hx-vals="\${m}"\` %>></p>
<p <%= { "hx-vals": m, hidden: opt, class: ["a", on && "b"], title: pending } %>></p>`,
  "Terse.slim": `a (title=$¶m) x → This is an object
p.\${¶m} x → This is an object
input.\${name} (title=$name checked=$opt x-data=$m)`,
  "Promises.efan":
    `<%= ms.filter((each) => ¶each.isDue()).length %> → which "filter" takes as true
<%= ms.some(¶async (each) => await each.isDue()) %> → which "some" takes as true
<%= ms.every((each) => { return on && ¶each.isDue(); }) %> → which "every" takes as true
<%= list.find(¶isOpen) %> → which "find" takes as true
<%= t("hi", { name: ¶count() }) %> → Put "await" before it
<%= locale.format(¶count()) %> → Put "await" before it
<%= JSON.stringify(¶pending) %> → Put "await" before it
<%= Object.keys(¶pending).length %> → Put "await" before it
<%= ¶ms.map(() => count()).join() %> → These are promises
<script>f(<%= { all: [{ ¶pending }] } %>)</script> → Put "await" before it
<p x-data="<%= { n: ¶count() } %>"></p> → Put "await" before it
<%= ms.filter((each) => each.name).length %><%= list.filter(Boolean) %><%= tool.filter(() => isOpen()) %><%= tool.format(pending) %>
<%= t("hi", { name: await count() }) %><%= (await Promise.all(ms.map(() => count()))).join() %><%= ms.map(() => count()) %>
<script>f(<%= pending %>, <%= { n: await count() } %>)</script><input <%= { checked: isOpen() } %>>`,
  "Booleans.efan":
    `<input required="<% ¶if (on) { %>required<% } %>"> → A browser takes "required" as on
<%= html\`<input checked="\${¶on}">\` %> → Print the attribute itself: \${ { checked: condition } }
<input checked="<%= ¶"false" %>"> → A browser takes "checked" as on
<input checked="<%= "checked" %>" <% if (on) { %>required="required"<% } %> value="<% if (on) { %>a<% } %>">
<p hidden="<% if (on) { %>until-found<% } %>"></p><%= html\`<input \${{ checked: on }} aria-checked="\${on}">\` %>`,
};
