import { inject } from "@bedstead/bedstead/ioc";
import { Abstract, EfanComponent } from "@bedstead/bedstead/xtra";
import { type Order, Orders } from "./orders.ts";

/** What the two parts of the email share. */

@Abstract()
abstract class Receipt extends EfanComponent {
  readonly #orders = inject(Orders);
  order!: Order;

  async initRender(reference: string): Promise<void> {
    this.order = await this.#orders.find(reference);
  }

  get total(): number {
    return this.order.lines
      .reduce((sum, { count, pence }) => sum + count * pence, 0);
  }
}

export class ReceiptText extends Receipt {}

export class ReceiptHtml extends Receipt {}

/** The frame around any HTML email. */
export class Letter extends EfanComponent {
  subject = "";

  initRender(subject: string): void {
    this.subject = subject;
  }
}
