import { EfanComponent, inject, Page } from "@bedstead/bedstead";
import type { Status } from "../data/entities.ts";
import { TicketDAO } from "../data/ticket_dao.ts";

@Page()
export class IndexPage extends EfanComponent {
  readonly #tickets = inject(TicketDAO);

  count(status: Status): number {
    return this.#tickets.count({ words: "", status });
  }
}
