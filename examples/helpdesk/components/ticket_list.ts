import { EfanComponent, inject, Pages } from "@bedstead/bedstead";
import type { Ticket } from "../data/entities.ts";
import { TicketPage } from "../pages/ticket.ts";

export class TicketList extends EfanComponent {
  readonly #pages = inject(Pages);
  tickets: readonly Ticket[] = [];

  initRender(tickets: readonly Ticket[]): void {
    this.tickets = tickets;
  }

  urlOf(ticket: Ticket): string {
    return this.#pages.get(TicketPage, [ticket]).pageUrl;
  }
}
