/** An app by someone who knows other frameworks, marked as the faulty one is. */
export const NEWCOMERS_APP = {
  "main.ts": `import * as b from "@bedstead/bedstead";

class Note { @b.HtmlInput() text = ""; }
class Photo {
  @b.HtmlInput(b.z.file()) image?: File;
  @b.Validate("image") static check(field: b.FormField<File>) {
    field.errMsg = field.message("blurred.msg") ?? field.message("required.msg");
    field.errMsg = field.message(¶"dark.msg"); // → No message has the key "dark.msg"
  }
}

@b.Page() class Album extends b.EfanComponent {
  note = new b.FormBean(Note);
  photo = new b.FormBean(Photo);
  title = ""; owner = { name: "" }; count = 0; tags = ["a"];
  proxy = { redirect(to: string) { return to; } };

  @b.PageEvent({ httpMethod: "POST" }) async onSave() {
    ¶this.note.validateHttpRequest(); // → Nothing waits for the form to be read
    await this.note.validateHttpRequest();
    if (this.count) ¶b.HttpRedirect.afterPost("/"); // → does not send it. Put "return" before it
    ¶b.inject(b.PageMeta).redirectAfterPost(); // → does not send it
    this.proxy.redirect("/");
    if (this.title) return b.HttpRedirect.afterPost("/");
    if (this.owner) {
      throw b.inject(b.PageMeta)
        .redirectAfterPost();
    }
    return new b.Fragment("rows", ¶"cuont"); // → No template has the fragment "cuont". Did you mean "count"?
  }
}
@b.Abstract() @b.Page() abstract class Members extends b.EfanComponent {
  async initRender(): Promise<object | void> {
    const session = b.inject(b.HttpSession);
    if (!¶b.inject(b.HttpSession).get<string>("user")) return new b.HttpStatus(401); // → Put "await" before it
    const role = session.get("role"), awaited = await session.get("role");
    if (!¶role || !awaited) return new b.HttpStatus(403); // → Put "await" before it
    if (!await role || !(await session.keys()).includes("a")) return new b.HttpStatus(403);
  }
}
@b.Abstract() @b.Page() abstract class Staff extends b.EfanComponent {
  async initRender() { if (!await b.inject(b.HttpSession).get("staff")) throw new b.HttpStatus(403); }
}
@b.Abstract() @b.Page() abstract class Titled extends b.EfanComponent {
  initRender() { [1].map((n) => { return { n }; }); }
}
@b.Page() @b.Template("") class Replaces extends Members {
  override async ¶initRender() {} // → "Members.initRender" can refuse a request, but this hook replaces it
}
@b.Page() @b.Template("") class Drops extends Members {
  override async ¶initRender() { await super.initRender(); } // → drops its answer
}
@b.Page() @b.Template("") class Forgets extends Members {
  override async initRender() { const refusal = super.initRender(); if (¶refusal) return refusal; } // → Put "await" before it
}
@b.Page() @b.Template("") class Keeps extends Members {
  override async initRender() { const refusal = await super.initRender(); if (refusal) return refusal; }
}
@b.Page() @b.Template("") class Hurries extends Staff {
  override async ¶initRender() { super.initRender(); } // → drops its answer
}
@b.Page() @b.Template("") class Waits extends Staff {
  override async initRender() { await super.initRender(); }
}
@b.Abstract() @b.Page() abstract class Vague extends b.EfanComponent {
  initRender(): unknown { return new b.HttpStatus(403); }
}
@b.Page() @b.Template("") class Opens extends Vague { override ¶initRender() {} } // → replaces it
@b.Page() @b.Template("") class Retitled extends Titled { override initRender() {} }

@b.Page() class ¶Apply extends b.EfanComponent { // → Cannot find a template for "Apply"
  @b.PageEvent({ httpMethod: "POST" }) onSend() { return new b.HttpStatus(204); }
}
@b.Page() class ¶LogIn extends b.EfanComponent { // → Cannot find a template for "LogIn"
  form = new b.FormBean(Note);
  @b.PageEvent({ httpMethod: "POST" }) async onSend() { if (!await this.form.validateHttpRequest()) return; }
}
@b.Page() class Service extends b.EfanComponent {
  @b.PageEvent({ httpMethod: "POST" }) onSend() { return new b.HttpStatus(204); }
}
@b.Page() class Jot extends b.EfanComponent {
  form = new b.FormBean(Note);
  @¶b.PageQuery() page = 1; // → With no value type, @PageQuery() gives text
  @b.PageEvent({ name: "", httpMethod: "POST" }) onSend() {}
}
@b.Page() @b.Template('<%= pageMeta.eventUrl("offer") %>')
class ¶Unlisted extends b.EfanComponent { @b.PageEvent() onOffer() {} } // → "types"
class Card extends b.EfanComponent { title = ""; price = 0; }
class Upload extends b.EfanComponent { photo = new b.FormBean(Photo); }

export const app = b.createApp({ root: import.meta.url, types: [
  Album, Card, Upload, Replaces, Drops, Forgets, Keeps, Hurries, Waits, Opens, Retitled, Apply, LogIn, Service, Jot,
] });`,
  "Photo.props": "image.blurred.msg = Hold still",
  "Album.efan":
    `<h1>¶{{ title }}</h1> → {{ title }} is printed as it is. Write <%= title %>
<p>By ¶\${owner.name}</p> → Write <%= owner.name %>
<% for (const tag of tags) { %>¶{{tag}}<% } %> → Write <%= tag %>
<code>{{ title }}</code><p x-text="\`\${title}\`">{{ other }}</p>
<script>const count = <%= count %>, text = \`\${title}\`;</script><p>{{ count }}</p>
<form method="post"><%= photo.¶renderBean() %></form> → "Photo" has a file, which this <form> does not send
<form method="post"><%= note.renderBean() %></form><%= photo.renderBean() %>
<form data-upload><%= photo.renderBean() %></form>
<%= fragment("rows", () => { %><% }) %><%= fragment("count", () => { %><% }) %>`,
  "Aply.efan": "",
  "Jot.efan":
    `¶<form class="wide"><%= form.renderBean() %></form> → Give it method="post"
¶{% if page %}{% endif %} → {% if page %} is printed as it is`,
  "messages.props": "welcome = Welcome\nbye = Bye",
  "messages_fr.props":
    `¶welcom = Bienvenue → Did you mean "welcome"?\nbye = Salut\nbuy = Acheter`,
  "Upload.efan":
    `<%= pageMeta.eventUrl(¶"nowhere") %> → No page has the event "nowhere"
<form method="post" enctype="<%= photo.enctype %>"><%= photo.renderBean() %></form>`,
  "Card.slim": `h1 ¶= title → Write "; ==" right after the element
main ¶== renderBody() → After a space, this is printed as it is
p ¶#{price} → Write \${price}
p \\\${price}
td == 6
td = equal`,
};
