import { EfanComponent, inject, Pages } from "@bedstead/bedstead";
import type { Ticket } from "../data/entities.ts";

export class TicketEmail extends EfanComponent {
  readonly pages = inject(Pages);
  ticket!: Ticket;
  news = "";
  text = "";

  initRender(ticket: Ticket, news: string, text: string): void {
    this.ticket = ticket;
    this.news = news;
    this.text = text;
  }
}
