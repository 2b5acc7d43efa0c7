export interface Order {
  readonly reference: string;
  readonly customer: string;
  readonly lines: readonly { dish: string; count: number; pence: number }[];
}

/** Stands in for a database. */
export class Orders {
  find(reference: string): Promise<Order> {
    return Promise.resolve({
      reference,
      customer: "Table <7>",
      lines: [
        { dish: "Fish & chips", count: 2, pence: 1150 },
        { dish: "Mushy peas", count: 1, pence: 220 },
      ],
    });
  }
}
