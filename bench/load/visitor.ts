import { type Answer, Connection } from "./connection.ts";
import { type Body, message } from "./messages.ts";

/** One browser: a connection that is kept alive, and a session cookie. */
export class Visitor {
  readonly #port: number;
  #connection: Connection | undefined;
  #cookie = "";
  /** The name that it last logged in with. */
  user = "nobody";

  constructor(port: number) {
    this.#port = port;
  }

  /** A request that carries the cookie, and a tag that no other request has. */
  compose(
    line: string,
    tag: string,
    body?: Body,
    headers: Record<string, string> = {},
  ): string {
    const all = { "x-tag": tag, cookie: this.#cookie, ...headers };
    return message(line, all, body);
  }

  /** Sends a request once, and never again if it fails. */
  async ask(...request: Parameters<Visitor["compose"]>): Promise<Answer> {
    try {
      const connection = await this.send(this.compose(...request));
      const answer = await connection.readAnswer();
      const cookie = /\r\nset-cookie: ([^;]*)/i.exec(answer.head)?.[1];
      this.#cookie = cookie ?? this.#cookie;
      if (/\r\nconnection: close/i.test(answer.head)) this.hangUp();
      return answer;
    } catch (error) {
      this.hangUp();
      throw error;
    }
  }

  async send(text: string): Promise<Connection> {
    const connection = this.#connection ??= await Connection.open(this.#port);
    await connection.write(text);
    return connection;
  }

  hangUp(): void {
    this.#connection?.[Symbol.dispose]();
    this.#connection = undefined;
  }
}
