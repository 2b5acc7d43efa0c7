import { andThen, inTurn, settle } from "../../../base/awaitable.ts";
import {
  describeRefusal,
  layersOf,
  validate,
} from "../../../config/internal.ts";
import { ConversionError, type ValueType } from "../../../config/mod.ts";
import type { Awaitable } from "../../../ioc/mod.ts";
import { HttpStatus } from "../../http/mod.ts";
import type { QueryTexts } from "../model/page_input.ts";
import type { PageModel } from "../model/page_model.ts";
import { listTypeOf } from "../model/query_lists.ts";
import type { QueryField } from "../page_query.ts";
import { defaultFor, UrlDecoding } from "./url_decoding.ts";

/** Gives the value for the texts of one parameter, of which there may be none. */
type Reader = (texts: readonly string[] | undefined) => Awaitable<unknown>;

/** Converts the query of a URL to the values of a page's fields. */
export class QueryConverter {
  readonly #page: PageModel;
  readonly #decoding: UrlDecoding;
  readonly #readers: Reader[];

  constructor(page: PageModel) {
    this.#page = page;
    this.#decoding = new UrlDecoding(page.title);
    this.#readers = page.queries.map(({ type }) =>
      readerFor(type, this.#decoding)
    );
  }

  /** The declared parameters that are not blank. Of a repeated one that is no list, the last counts. */
  read(parameters: URLSearchParams): QueryTexts {
    const query = new Map<QueryField, string[]>();
    for (const field of this.#page.queries) {
      const all = parameters.getAll(field.parameter);
      const texts =
        (all.length < 2 || listTypeOf(field.type) ? all : all.slice(-1)).filter(
          (text) => text.trim() !== "",
        );
      if (texts.length > 0) query.set(field, texts);
    }
    return query;
  }

  /** A value for each field. Throws a 400 if one does not convert. */
  convert(query: QueryTexts | undefined): Awaitable<unknown[]> {
    return inTurn(this.#page.queries, (field, index) =>
      settle(
        () => this.#readers[index]!(query?.get(field)),
        (value) => value,
        (error) => this.#refuse(field, error),
      ));
  }

  #refuse({ parameter }: QueryField, error: unknown): never {
    const { wanted } = this.#decoding.refusal(error, 400);
    throw new HttpStatus(
      400,
      `The query parameter "${parameter}" must be ${wanted}`,
    );
  }
}

function readerFor(type: ValueType, decoding: UrlDecoding): Reader {
  const absent = defaultFor(type) ?? (() => undefined);
  const list = listTypeOf(type);
  if (list === undefined) {
    const decode = decoding.decoderFor(type);
    return (texts) => texts ? decode(texts[0]!) : absent();
  }
  const decodeItem = decoding.decoderFor(layersOf(list.item).at(-1)!);
  return (texts) => {
    if (texts === undefined) return absent();
    let refusal: ConversionError | undefined;
    // An item that does not convert stays text, for the schema may catch it.
    const items = inTurn(
      texts,
      (text) =>
        settle(() => decodeItem(text), (value) => value, (error) => {
          if (!(error instanceof ConversionError)) throw error;
          refusal ??= error;
          return text;
        }),
    );
    const verdict = andThen(
      items,
      (all) => validate(list.schema, list.isSet ? new Set(all) : all),
    );
    return andThen(verdict, (ready) => {
      if (!ready.issues) return ready.value;
      throw refusal ?? new ConversionError(`${texts}`, describeRefusal(ready));
    });
  };
}
