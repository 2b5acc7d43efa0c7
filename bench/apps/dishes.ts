/** One row of the tables that are rendered. */
export interface Dish {
  readonly id: number;
  readonly name: string;
  readonly note: string;
  readonly price: number;
}

/** One name in five needs escaping, and one note in ten. */
export function dishes(count: number): Dish[] {
  return Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    name: index % 5 === 0 ? `Fish & chips ${index}` : `Leek soup ${index}`,
    note: index % 10 === 3
      ? `The chef's <b>"special"</b>`
      : "Served with bread and butter",
    price: 5 + index % 20,
  }));
}

/** The service behind every server's page. */
export class Kitchen {
  readonly #dishes = dishes(12);

  dishesFor(table: number): readonly Dish[] {
    return table > 0 ? this.#dishes : [];
  }
}
