import {
  FormBean,
  HttpRequest,
  HttpResponse,
  HttpStatus,
  inject,
  Page,
  PageEvent,
  PageMeta,
  Text,
  z,
} from "@bedstead/bedstead";
import { Ticket, type User } from "../data/entities.ts";
import { TicketDAO } from "../data/ticket_dao.ts";
import { TicketForm } from "../forms/ticket_form.ts";
import { TicketDesk } from "../services/ticket_desk.ts";
import { Visitor } from "../services/visitor.ts";
import { searchIn } from "./tickets.ts";

const PAGE_SIZE = 100;
const Offset = z.coerce.number().int().min(0).catch(0);
const Fields = z.record(
  z.string(),
  z.union([z.string(), z.number().transform(String), z.array(z.string())]),
);

/** JSON for scripts, behind the same login. It is made of events, and has no template. */
@Page({ url: "/api/tickets" })
export class TicketsApi {
  readonly #tickets = inject(TicketDAO);
  readonly #desk = inject(TicketDesk);
  readonly #request = inject(HttpRequest);
  readonly #response = inject(HttpResponse);
  #user!: User;

  async initRender(visitor = inject(Visitor)): Promise<HttpStatus | undefined> {
    const user = await visitor.user();
    if (!user) return new HttpStatus(403, "Log in first");
    this.#user = user;
  }

  @PageEvent({ name: "" })
  list(): Text {
    const search = searchIn(this.#request);
    const offset = Offset.parse(this.#request.url.searchParams.get("offset"));
    return Text.fromJsonObj({
      total: this.#tickets.count(search),
      tickets: this.#tickets.findMatching(search, offset, PAGE_SIZE).map(
        toJson,
      ),
    });
  }

  @PageEvent({ name: "", context: [Ticket] })
  show(ticket: Ticket): Text {
    const comments = this.#tickets.findComments(ticket);
    return Text.fromJsonObj({ ...toJson(ticket), comments });
  }

  /** Takes the fields of the HTML form, and checks them with it. */
  @PageEvent({ name: "", httpMethod: "POST" })
  async create(pageMeta = inject(PageMeta)): Promise<Text | HttpStatus> {
    const fields = Fields.safeParse(await this.#request.body.json()).data;
    if (!fields) {
      return new HttpStatus(400, "Expected an object of form fields");
    }
    const form = new FormBean(TicketForm);
    if (!await form.validateForm(fields)) {
      this.#response.statusCode = 422;
      const errors = form.errors.map(({ field, message }) => ({
        field: field?.name,
        message,
      }));
      return Text.fromJsonObj({ errors });
    }
    const ticket = await this.#desk.open(this.#user, form.createBean());
    this.#response.statusCode = 201;
    this.#response.headers.set("location", pageMeta.eventUrl("show", [ticket]));
    return Text.fromJsonObj(toJson(ticket));
  }

  @PageEvent({ httpMethod: "POST", context: [Ticket] })
  onClose(ticket: Ticket): Promise<void> {
    return this.#desk.close(ticket, this.#user);
  }
}

function toJson(ticket: Ticket): object {
  return { ...ticket, author: ticket.author.name };
}
