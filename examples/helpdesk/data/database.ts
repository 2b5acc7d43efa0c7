import { Config, Path } from "@bedstead/bedstead";
import { DatabaseSync, type SQLInputValue } from "node:sqlite";
import { SAMPLES } from "./samples.ts";
import { MIGRATIONS } from "./schema.ts";

/** The SQLite file, opened, brought up to date, and closed with the registry. */
export class Database {
  @Config(Path, { id: "helpdesk.database" })
  private readonly file!: Path;

  readonly #sqlite: DatabaseSync;

  constructor() {
    Deno.mkdirSync(new URL(".", this.file.url), { recursive: true });
    this.#sqlite = new DatabaseSync(this.file.path);
    try {
      this.#sqlite.exec("PRAGMA busy_timeout = 5000; PRAGMA foreign_keys = ON");
      // SQLite's own lower() knows only ASCII.
      this.#sqlite.function("fold", (text) => String(text).toLowerCase());
      this.#migrate();
    } catch (error) {
      this.#sqlite.close();
      throw error;
    }
  }

  /** A random secret that was made with this file. */
  get secret(): string {
    const sql = "SELECT value FROM settings WHERE name = 'secret'";
    return this.query<{ value: string }>(sql)[0].value;
  }

  /** Runs one statement, and gives its rows. Values go in by `?`, never in the text. */
  query<Row>(sql: string, ...values: SQLInputValue[]): Row[] {
    return this.#sqlite.prepare(sql).all(...values) as Row[];
  }

  begin(): void {
    this.#sqlite.exec("BEGIN IMMEDIATE");
  }

  commit(): void {
    this.#sqlite.exec("COMMIT");
  }

  rollBack(): void {
    // Some failures, such as a full disk, have ended the transaction already.
    if (this.#sqlite.isTransaction) this.#sqlite.exec("ROLLBACK");
  }

  [Symbol.dispose](): void {
    this.#sqlite.close();
  }

  #migrate(): void {
    this.begin();
    const [{ user_version: version }] = this.query<{ user_version: number }>(
      "PRAGMA user_version",
    );
    if (version > MIGRATIONS.length) {
      throw new Error(
        `${this.file} has schema version ${version}, and this helpdesk knows only up to ${MIGRATIONS.length}`,
      );
    }
    for (const step of MIGRATIONS.slice(version)) this.#sqlite.exec(step);
    if (version === 0) {
      const secret = crypto.getRandomValues(new Uint8Array(32)).toHex();
      this.query("INSERT INTO settings VALUES ('secret', ?)", secret);
      this.#sqlite.exec(SAMPLES);
    }
    this.#sqlite.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
    this.commit();
  }
}
