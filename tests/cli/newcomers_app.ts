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
class Card extends b.EfanComponent { title = ""; price = 0; }
class Upload extends b.EfanComponent { photo = new b.FormBean(Photo); }

export const app = b.createApp({ root: import.meta.url, types: [Album, Card, Upload] });`,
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
  "Upload.efan":
    `<form method="post" enctype="<%= photo.enctype %>"><%= photo.renderBean() %></form>`,
  "Card.slim": `h1 ¶= title → Write "; ==" right after the element
main ¶== renderBody() → After a space, this is printed as it is
p ¶#{price} → Write \${price}
p \\\${price}
td == 6
td = equal`,
};
