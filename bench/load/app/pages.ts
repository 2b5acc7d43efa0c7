import {
  EfanComponent,
  HttpSession,
  inject,
  Page,
  PageContext,
  Template,
  z,
} from "@bedstead/bedstead";
import { PlannedError } from "./gauges.ts";
import { Desk, Visit } from "./visit.ts";

@Template("<main id=<%= visit.tag %>><%= renderBody() %></main>")
export class Layout extends EfanComponent {
  readonly visit: Visit = inject(Visit);
}

/** Waits for nothing, and has no use for the session. */
@Page()
@Template("<%= app.renderLayout(() => { %>Item <%= number %><% }) %>")
export class Item extends EfanComponent {
  @PageContext(z.int())
  number!: number;
}

/** Waits in its hook, in its template and in its layout's body. */
@Page()
@Template(
  `<% const early = await desk.lookUp() %><%= app.renderLayout(() => { %><%= [
    user, early, desk.lookUp(), session.flash.get("notice"),
  ] %><% }) %>`,
)
export class Account extends EfanComponent {
  readonly desk: Desk = inject(Desk);
  readonly session: HttpSession = inject(HttpSession);
  user = "";

  async initRender(): Promise<void> {
    this.user = await this.session.get<string>("user") ?? "nobody";
  }
}

/** Fails half way through its template. */
@Page()
@Template("<%= app.renderLayout(() => { %>Half <%= fail() %><% }) %>")
export class Broken extends EfanComponent {
  async fail(): Promise<never> {
    throw new PlannedError(`${await inject(Desk).lookUp()}`);
  }
}
