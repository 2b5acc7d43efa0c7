/** An app whose forms are made of schemas, and of which two cannot be built, marked as the faulty one is. */
export const SCHEMA_APP = {
  "main.ts": `import * as b from "@bedstead/bedstead";
const { z } = b;

const join = z.object({
  email: z.email(), level: z.enum(["junior", "a: {b"]), terms: z.literal("yes"),
  "first-name": z.string(), home: z.object({ street: z.string() }),
});
const mail = z.object({ email: z.email() });
class Booking { @b.HtmlInput() name = ""; notes = ""; }
class Party { @b.HtmlInput(z.int()) guests = 1; }

@b.Page() class Contact extends b.EfanComponent {
  form = new b.FormBean(mail, { name: "Contact" });
  join = new b.FormBean(join, { name: "Join" });
  quit = new b.FormBean(mail, { name: "Quit" });
  signUp = new b.FormBean(mail, { name: "Sign-Up" });
  booking = new b.FormBean(Booking);
  step = "one";
}

export const app = b.createApp({ root: import.meta.url, types: [Contact, Party] });`,
  "Contact.efan":
    `<%= join.renderField(¶"emial") %> → The form has no field "emial". Did you mean "email"?
<%= join.renderField(¶"street") %> → The form has no field "street"
<%= join.renderField("first-name") %><%= join.renderField("terms") %><%= join.renderField("home.street") %>
<%= booking.formFields.¶notes.errMsg %> → The form of "Booking" has no field "notes". Put @HtmlInput()
<%= booking.formFields.¶nmae.errMsg %> → Property 'nmae' does not exist
<%= booking.formFields.name.errMsg %><%= booking.formFields.notes?.errMsg %><%= join.formFields.email.errMsg %>
<%= t("intro.label") %><%= t(\`step.\${step}.hint\`) %>`,
  "Contact.props": `intro.label = Write to us
step.one.hint = First
¶emial.label = Mail → Did you mean "email"?`,
  "Booking.props": `¶nmae.label = Name → Did you mean "name"?`,
  "Quit.props": `email.label = Mail
¶email.required = Please give one → not true or false. For the text of its error, write "email.required.msg"`,
  "Party.props": `¶guests.blankRows = some → is "some", not a whole number`,
  "FormBean.props": "guests.label = Guests",
  "Join.props": `email.required = true
¶email.requierd.msg = Needed → Did you mean "required"?
¶level.required.msg = {label} is needed → Write \${label}
terms.required.msg = \${label} is needed`,
  "Join_fr.props":
    `¶terms.required.msg = \${lable} manque → has \${lable}, which "en" does not`,
  "Join-de.props": `¶email.label = Post → as in "Join_de.props"`,
  "Jion.props": `¶email.label = Mail → Did you mean "Join"?`,
  "i18n/Join_it.props": `¶email.label = Posta → outside the pod's resources`,
  "Sign-Up.props": "email.label = Mail",
  "Sign-Up_de.props": "email.label = Post",
};
