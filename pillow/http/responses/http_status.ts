import { STATUS_TEXT } from "@std/http/status";
import { markAsResponse } from "./mark.ts";

/**
 * A response that is a status. Return it or throw it, and the client gets the
 * page that `HttpStatusResponses` has for its code.
 *
 * ```ts
 * import { HttpStatus, Route } from "@bedstead/bedstead";
 *
 * new Route("/dish/*", (name) => new HttpStatus(404, `We have no ${name}`));
 * ```
 */
export class HttpStatus {
  /** The status code. */
  readonly code: number;
  /** What to tell the client, in production too. It is text, never markup. */
  readonly message: string;

  /** Makes a status. The message defaults to the code's standard name. */
  constructor(code: number, message?: string) {
    assertStatusCode(code);
    this.code = code;
    this.message = message ?? statusName(code);
  }

  /** The code and the message. */
  toString(): string {
    return `${this.code} ${this.message}`;
  }
}

markAsResponse(HttpStatus);

export function statusName(code: number): string {
  return (STATUS_TEXT as Record<number, string>)[code] ?? `Status ${code}`;
}

export function assertStatusCode(code: number): void {
  if (Number.isInteger(code) && code >= 200 && code <= 599) return;
  throw new RangeError(
    `Cannot use ${
      Deno.inspect(code)
    } as a status: expected a whole number from 200 to 599`,
  );
}
