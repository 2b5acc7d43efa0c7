import { inject } from "@bedstead/bedstead";
import { Database } from "./database.ts";
import { Category } from "./entities.ts";

export class CategoryDAO {
  readonly #db = inject(Database);

  findAll(): Category[] {
    return this.#db.query<Category>(
      "SELECT id, name FROM categories ORDER BY name",
    )
      .map(({ id, name }) => new Category(id, name));
  }
}
