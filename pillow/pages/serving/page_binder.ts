import { andThen, type Awaitable } from "../../../base/awaitable.ts";
import { currentExchange } from "../../http/internal.ts";
import type { PageInput, QueryTexts } from "../model/page_input.ts";
import type { PageModel } from "../model/page_model.ts";
import { checkValues } from "../model/parameters.ts";
import { ContextConverter } from "./context_converter.ts";
import { QueryConverter } from "./query_converter.ts";

/** Takes a page's input from a request, converts it, and hands it to the page. */
export class PageBinder {
  readonly #page: PageModel;
  readonly #contexts: ContextConverter;
  readonly #queries: QueryConverter | undefined;

  constructor(page: PageModel) {
    this.#page = page;
    this.#contexts = new ContextConverter(page.title, page.contexts);
    if (page.queries.length > 0) this.#queries = new QueryConverter(page);
  }

  /** The input of the request being served, given the segments that are the context. */
  read(segments: readonly string[]): PageInput {
    const query = this.#queries?.read(currentExchange()!.url.searchParams);
    return { context: segments, query };
  }

  /** Gives nothing if the input names no page, which is a 404. A bad query throws a 400. */
  convert(input: PageInput): Awaitable<PageInput | undefined> {
    const { title, contexts } = this.#page;
    const given = checkValues(title, contexts, input.context);
    const contextTexts = given.every((value) => typeof value === "string")
      ? given
      : undefined;
    return andThen(
      this.#contexts.convert(given),
      (context) =>
        context && this.#withQuery(context, contextTexts, input.query),
    );
  }

  /** Sets the page's fields from converted input, and gives the arguments of its init hook. */
  fill(instance: object, input: PageInput): readonly unknown[] {
    const { context, query, queryValues } = input;
    const { fields, queries } = this.#page;
    queryValues?.forEach((value, index) => {
      const field = queries[index]!;
      // A schema's default serves only a field that has no initial value.
      const isWanted = query?.has(field) || field.get(instance) === undefined;
      if (isWanted && value !== undefined) field.set(instance, value);
    });
    fields.forEach((field, index) => {
      if (context[index] !== undefined) field.set(instance, context[index]);
    });
    return fields.length > 0 ? [] : context;
  }

  #withQuery(
    context: readonly unknown[],
    contextTexts: readonly string[] | undefined,
    query: QueryTexts | undefined,
  ): Awaitable<PageInput> {
    return andThen(
      this.#queries?.convert(query),
      (queryValues) => ({ context, contextTexts, query, queryValues }),
    );
  }
}
