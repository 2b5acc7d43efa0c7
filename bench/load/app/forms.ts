import {
  EfanComponent,
  FormBean,
  type FormField,
  HtmlInput,
  HttpRedirect,
  HttpSession,
  inject,
  Page,
  PageEvent,
  Template,
  Text,
  Validate,
  z,
} from "@bedstead/bedstead";
import { Desk } from "./visit.ts";

const POST = { name: "", httpMethod: "POST" };
const FORM = `<%= app.renderLayout(() => { %><form method="post">
  <%= form.renderErrors() %><%= form.renderBean() %>
</form><% }) %>`;

class Credentials {
  @HtmlInput({ required: true })
  name = "";
}

@Page()
@Template(FORM)
export class Login extends EfanComponent {
  readonly form: FormBean<Credentials> = new FormBean(Credentials);

  @PageEvent(POST)
  async onSubmit(session = inject(HttpSession)): Promise<HttpRedirect | void> {
    if (!await this.form.validateHttpRequest()) return;
    session.renewId();
    session.set("user", this.form.createBean().name);
    return HttpRedirect.afterPost("/account");
  }
}

class Order {
  @HtmlInput({ required: true })
  dish = "";

  @HtmlInput(z.int().min(1))
  count = 1;

  @Validate("dish")
  static async checkDish(field: FormField): Promise<void> {
    const tag = await inject(Desk).lookUp();
    if (field.formValue !== tag) field.errMsg = `Only ${tag} is on the menu`;
  }
}

/** Adds up orders in the session, so one that is lost or repeated shows. */
@Page()
@Template(FORM)
export class Orders extends EfanComponent {
  readonly form: FormBean<Order> = new FormBean(Order);

  @PageEvent(POST)
  async onSubmit(session = inject(HttpSession)): Promise<Text | void> {
    if (!await this.form.validateHttpRequest()) return;
    const total = await session.get<number>("total") ?? 0;
    const user = await session.get("user") ?? "nobody";
    const { dish, count } = this.form.createBean();
    session.set("total", total + count);
    session.flash.set("notice", dish);
    return Text.fromPlain(`${user} ${dish} ${total + count}`);
  }
}

class Attachment {
  @HtmlInput({ required: true })
  title = "";

  @HtmlInput(File)
  file!: File;
}

@Page()
@Template(FORM)
export class Upload extends EfanComponent {
  readonly form: FormBean<Attachment> = new FormBean(Attachment);

  @PageEvent(POST)
  async onSubmit(): Promise<Text | void> {
    if (!await this.form.validateHttpRequest()) return;
    const tag = await inject(Desk).lookUp();
    const { title, file } = this.form.createBean();
    return Text.fromPlain(`${tag} ${title} ${file.name} ${await file.text()}`);
  }
}
