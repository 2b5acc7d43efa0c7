import {
  Config,
  HttpRequest,
  HttpStatus,
  inject,
  Page,
  PageContext,
  z,
} from "@bedstead/bedstead";
import { STATUSES, type Ticket } from "../data/entities.ts";
import { TicketDAO, type TicketSearch } from "../data/ticket_dao.ts";
import { MembersPage } from "./members_page.ts";

/** The search in a query string such as `?q=printer&status=open`. */
export function searchIn({ url: { searchParams } }: HttpRequest): TicketSearch {
  return {
    words: searchParams.get("q")?.trim() ?? "",
    status: STATUSES.find((status) => status === searchParams.get("status")),
  };
}

@Page()
export class TicketsPage extends MembersPage {
  readonly #dao = inject(TicketDAO);
  readonly #request = inject(HttpRequest);
  readonly search = searchIn(this.#request);

  @Config(z.int().min(1), { id: "helpdesk.pageSize" })
  private readonly pageSize!: number;

  @PageContext(z.int().min(1), { optional: true })
  page = 1;

  total = 0;
  lastPage = 1;
  tickets: Ticket[] = [];

  beforeRender(): void {
    const { search, page, pageSize } = this;
    this.total = this.#dao.count(search);
    this.lastPage = Math.max(1, Math.ceil(this.total / pageSize));
    if (page > this.lastPage) throw new HttpStatus(404);
    this.tickets = this.#dao.findMatching(
      search,
      (page - 1) * pageSize,
      pageSize,
    );
  }

  urlOfPage(page: number): string {
    return this.pageMeta.withContext([page]).pageUrl + this.#request.url.search;
  }
}
