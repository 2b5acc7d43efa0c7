import { andThen } from "../../../base/awaitable.ts";
import {
  acceptsAbsence,
  compileDecoder,
  type Decoder,
  describeRefusal,
  isSchema,
  validate,
} from "../../../config/internal.ts";
import {
  ConversionError,
  ValueEncoders,
  type ValueType,
} from "../../../config/mod.ts";
import { failSafe } from "../../../ioc/internal.ts";
import { inject, Logger } from "../../../ioc/mod.ts";

/** What the path and the query of a page or an event have in common. */
export class UrlDecoding {
  readonly #title: string;
  readonly #logger = failSafe(inject(Logger));
  readonly #encoders = inject(ValueEncoders).contributions;

  constructor(title: string) {
    this.#title = title;
  }

  decoderFor(type: ValueType): Decoder {
    try {
      return compileDecoder(type, (each) => this.#encoders.get(each));
    } catch (cause) {
      const { message } = cause as Error;
      throw new TypeError(`Cannot route ${this.#title}. ${message}`, { cause });
    }
  }

  /** The error, if it means that text was refused, which is answered with `status`. Any other is thrown. */
  refusal(error: unknown, status: number): ConversionError {
    if (!(error instanceof ConversionError)) throw error;
    // An encoder may throw to refuse text, but a database that is down looks the same.
    if (error.cause !== undefined) {
      const cause = JSON.stringify(String(error.cause));
      this.#logger.warn(
        `Answering ${status} for ${this.#title}. ${error.message}: ${cause}`,
      );
    }
    return error;
  }
}

/**
 * What gives a type's value when the URL has none, if the type may accept that.
 * An async schema can still refuse, which throws if a value `isExpected`.
 */
export function defaultFor(
  type: ValueType,
  isExpected = false,
): (() => unknown) | undefined {
  if (!isSchema(type) || !acceptsAbsence(type)) return undefined;
  return () =>
    andThen(validate(type, undefined), (verdict) => {
      if (!verdict.issues || !isExpected) return verdict.value;
      throw new ConversionError("", describeRefusal(verdict));
    });
}
