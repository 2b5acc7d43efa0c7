import type { Answer } from "./connection.ts";
import { form } from "./messages.ts";
import { Visitor } from "./visitor.ts";

/** What became of one request. Times are by `performance.now()`. */
export interface Outcome {
  readonly usesSession: boolean;
  /** "unavailable" is a 503. Any other surprise is "wrong". */
  readonly result: "right" | "unavailable" | "wrong";
  readonly start: number;
  readonly end: number;
}

/** Logs in, then places orders and reads its account. */
class Member extends Visitor {
  #confirmed = 0;
  #attempted = 0;

  async logIn(tag: string): Promise<Answer | undefined> {
    const answer = await this.ask("POST /login", tag, form(`name=${tag}`));
    if (answer.status !== 303) return answer;
    this.user = tag;
  }

  /** The total shows an order that was lost or repeated. One that failed may count. */
  async order(tag: string): Promise<Answer | undefined> {
    this.#attempted++;
    const body = form(`dish=${tag}&count=1`);
    const answer = await this.ask("POST /orders", tag, body);
    const [user, dish, total] = answer.body.split(" ");
    const right = user === this.user && dish === tag &&
      Number(total) > this.#confirmed && Number(total) <= this.#attempted;
    if (!right) return answer;
    this.#confirmed = Number(total);
  }

  async readAccount(tag: string): Promise<Answer | undefined> {
    const answer = await this.ask("GET /account", tag);
    const start = `<main id="${tag}">${this.user}${tag}`;
    if (!answer.body.startsWith(start)) return answer;
  }
}

/** Clients that ask without a pause. Each step gives its answer unless that is right. */
export class Crowd {
  readonly outcomes: Outcome[] = [];
  /** Whether members log in anew now and then, which moves their sessions. */
  renewsLogins = true;
  readonly #clients: Promise<void>[] = [];
  #serial = 0;
  #complaints = 0;
  #going = true;

  constructor(port: number, members: number, guests: number) {
    for (let index = 0; index < members + guests; index++) {
      this.#clients.push(
        index < members
          ? this.#asMember(new Member(port))
          : this.#asGuest(new Visitor(port)),
      );
    }
  }

  async disperse(): Promise<void> {
    this.#going = false;
    await Promise.all(this.#clients);
  }

  async #asMember(member: Member): Promise<void> {
    for (let turn = 0; this.#going; turn++) {
      await this.#record(true, (tag) => {
        if (turn % 10 === 0 && this.renewsLogins) return member.logIn(tag);
        return turn % 2 ? member.order(tag) : member.readAccount(tag);
      });
    }
  }

  async #asGuest(guest: Visitor): Promise<void> {
    while (this.#going) {
      await this.#record(false, async (tag) => {
        const answer = await guest.ask("GET /item/7", tag);
        if (answer.body !== `<main id="${tag}">Item 7</main>`) return answer;
      });
    }
  }

  async #record(
    usesSession: boolean,
    step: (tag: string) => Promise<Answer | undefined>,
  ): Promise<void> {
    const start = performance.now();
    const surprise = await step(`tag${++this.#serial}x`)
      .catch((error) => ({ status: 0, body: `${error}` }));
    const failure = surprise?.status === 503 ? "unavailable" : "wrong";
    const result = surprise ? failure : "right";
    if (result === "wrong" && ++this.#complaints <= 5) {
      console.error(`Wrong answer: ${surprise!.status} ${surprise!.body}`);
    }
    this.outcomes.push({ usesSession, result, start, end: performance.now() });
  }
}
