import { inject, Logger } from "@bedstead/bedstead";

/** Writes emails to the log. Override this service to send them. */
export class Mailer {
  readonly #logger = inject(Logger);

  send(to: string, subject: string, body: string): void | Promise<void> {
    // Users wrote much of this, so no line of it may pass for one of the log's own.
    const lines = `To: ${to}\nSubject: ${subject}\n\n${body.trimEnd()}`
      .split(/\r?\n/)
      .map((line) => `  | ${line.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ")}`);
    this.#logger.info(["Email", ...lines].join("\n"));
  }
}
