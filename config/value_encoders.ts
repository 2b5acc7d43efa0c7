import { nameOf } from "../ioc/internal.ts";
import { type Awaitable, type Class, contributions } from "../ioc/mod.ts";
import {
  compileDecoder,
  type Decoder,
  type EncoderLookup,
  findEncoder,
} from "./decoder.ts";
import type { ValueEncoder, ValueOf, ValueType } from "./value_type.ts";

/**
 * Converts between values and the text in config, URLs and forms. Contribute a
 * {@linkcode ValueEncoder} under its class; it serves subclasses too.
 *
 * ```ts
 * import { type ValueEncoder, ValueEncoders } from "@bedstead/bedstead/config";
 * import {
 *   type Class,
 *   type Configuration,
 *   Contribute,
 * } from "@bedstead/bedstead/ioc";
 *
 * class Colour {
 *   constructor(readonly hex: string) {}
 * }
 *
 * class AppModule {
 *   @Contribute(ValueEncoders)
 *   addEncoders(config: Configuration<ValueEncoder, Class>): void {
 *     config.set(Colour, {
 *       toClient: (colour: Colour) => colour.hex,
 *       toValue: (text) => /^[0-9a-f]{6}$/.test(text) ? new Colour(text) : null,
 *     });
 *   }
 * }
 * ```
 */
export class ValueEncoders {
  /** The contributed encoders. They take the place of built-in ones. */
  readonly contributions: ReadonlyMap<Class, ValueEncoder> = contributions();
  readonly #lookup: EncoderLookup = (type) => this.contributions.get(type);
  readonly #decoders = new WeakMap<ValueType, Decoder>();

  /** The text for a value, by its class or the one given. Nothing gives `""`. */
  toClient(value: unknown, type?: Class): string {
    return encodeValue(value, this.#lookup, type);
  }

  /**
   * The value for some text: a promise of it if its encoder or schema is async.
   *
   * @throws {ConversionError} If the text does not stand for such a value.
   */
  toValue<V extends ValueType>(type: V, text: string): Awaitable<ValueOf<V>> {
    let decode = this.#decoders.get(type);
    if (!decode) {
      this.#decoders.set(type, decode = compileDecoder(type, this.#lookup));
    }
    return decode(text) as Awaitable<ValueOf<V>>;
  }
}

/** The text for a value, by the encoder of `type` or else of its own class. */
export function encodeValue(
  value: unknown,
  contributed: EncoderLookup,
  type?: Class,
): string {
  if (value === undefined || value === null) return "";
  const encoder = (type && findEncoder(type, contributed)) ??
    findEncoder(value.constructor, contributed);
  if (encoder) return encoder.toClient(value);
  if (
    Array.isArray(value) ||
    [Object, undefined].includes(value.constructor as never)
  ) {
    return JSON.stringify(value);
  }
  if (value.toString !== Object.prototype.toString) return String(value);
  throw new TypeError(
    `Cannot convert "${
      nameOf(value.constructor)
    }" to text: it has no ValueEncoder. Contribute one to ValueEncoders`,
  );
}
