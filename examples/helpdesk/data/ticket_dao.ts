import { inject } from "@bedstead/bedstead";
import type { SQLInputValue } from "node:sqlite";
import { Database } from "./database.ts";
import {
  Category,
  type Comment,
  type Label,
  type Status,
  Ticket,
  type User,
} from "./entities.ts";

export interface TicketSearch {
  /** Text that the title or the description has, in any case. */
  words: string;
  status: Status | undefined;
}

export interface NewTicket {
  title: string;
  description: string;
  category: Category;
  labels: readonly Label[];
  due?: Temporal.PlainDate;
}

export interface Attachment {
  name: string;
  content: Uint8Array<ArrayBuffer>;
}

const MATCHES = `status = coalesce(?1, status)
  AND instr(fold(title || ' ' || description), fold(?2))`;

export class TicketDAO {
  readonly #db = inject(Database);

  find(id: number): Ticket | undefined {
    return this.#select("t.id = ?", id)[0];
  }

  /** The newest first. */
  findMatching(
    { words, status }: TicketSearch,
    offset: number,
    limit: number,
  ): Ticket[] {
    const clause = `${MATCHES} ORDER BY t.id DESC LIMIT ?3 OFFSET ?4`;
    return this.#select(clause, status ?? null, words, limit, offset);
  }

  findDueBy(date: Temporal.PlainDate): Ticket[] {
    return this.#select("status = 'open' AND due <= ? ORDER BY due", `${date}`);
  }

  count({ words, status }: TicketSearch): number {
    const sql = `SELECT count(*) AS n FROM tickets WHERE ${MATCHES}`;
    return this.#db.query<{ n: number }>(sql, status ?? null, words)[0].n;
  }

  findComments(ticket: Ticket): Comment[] {
    return this.#db.query<Record<keyof Comment, string>>(
      `SELECT name AS author, text, created FROM comments c
       JOIN users u ON u.id = author_id WHERE ticket_id = ? ORDER BY c.id`,
      ticket.id,
    ).map((row) => ({ ...row, created: Temporal.Instant.from(row.created) }));
  }

  findAttachment(ticket: Ticket): Attachment | undefined {
    const sql = "SELECT name, content FROM attachments WHERE ticket_id = ?";
    return this.#db.query<Attachment>(sql, ticket.id)[0];
  }

  create(author: User, ticket: NewTicket, attachment?: Attachment): Ticket {
    const [{ id }] = this.#db.query<{ id: number }>(
      `INSERT INTO tickets (title, description, category_id, author_id, due)
       VALUES (?, ?, ?, ?, ?) RETURNING id`,
      ticket.title,
      ticket.description,
      ticket.category.id,
      author.id,
      ticket.due?.toString() ?? null,
    );
    for (const label of ticket.labels) {
      this.#db.query("INSERT INTO labels VALUES (?, ?)", id, label);
    }
    if (attachment) {
      const { name, content } = attachment;
      // node:sqlite binds an empty array as NULL.
      this.#db.query(
        "INSERT INTO attachments VALUES (?, ?, coalesce(?, x''))",
        id,
        name,
        content,
      );
    }
    return this.find(id)!;
  }

  addComment(ticket: Ticket, author: User, text: string): void {
    const sql =
      "INSERT INTO comments (ticket_id, author_id, text) VALUES (?, ?, ?)";
    this.#db.query(sql, ticket.id, author.id, text);
  }

  /** Closes a ticket and says so in a comment. Gives false if it was closed already. */
  close(ticket: Ticket, user: User): boolean {
    const closed = this.#db.query(
      "UPDATE tickets SET status = 'closed' WHERE id = ? AND status = 'open' RETURNING id",
      ticket.id,
    ).length > 0;
    if (closed) this.addComment(ticket, user, "Closed this ticket.");
    return closed;
  }

  #select(clause: string, ...values: SQLInputValue[]): Ticket[] {
    return this.#db.query<Row>(
      `SELECT t.*, c.name AS category, u.name AS author, u.email, a.name AS attachment,
         (SELECT json_group_array(label) FROM labels WHERE ticket_id = t.id) AS labels
       FROM tickets t
       JOIN categories c ON c.id = category_id
       JOIN users u ON u.id = author_id
       LEFT JOIN attachments a ON a.ticket_id = t.id
       WHERE ${clause}`,
      ...values,
    ).map(toTicket);
  }
}

interface Row {
  id: number;
  title: string;
  description: string;
  status: Status;
  category_id: number;
  category: string;
  labels: string;
  author_id: number;
  author: string;
  email: string;
  created: string;
  due: string | null;
  attachment: string | null;
}

function toTicket(row: Row): Ticket {
  return new Ticket({
    id: row.id,
    title: row.title,
    description: row.description,
    status: row.status,
    category: new Category(row.category_id, row.category),
    labels: JSON.parse(row.labels),
    author: { id: row.author_id, name: row.author, email: row.email },
    created: Temporal.Instant.from(row.created),
    due: row.due === null ? undefined : Temporal.PlainDate.from(row.due),
    attachmentName: row.attachment ?? undefined,
  });
}
