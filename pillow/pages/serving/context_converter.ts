import { inTurn, isThenable } from "../../../base/awaitable.ts";
import type { Decoder } from "../../../config/internal.ts";
import type { Awaitable } from "../../../ioc/mod.ts";
import type { Parameters } from "../model/parameters.ts";
import { defaultFor, UrlDecoding } from "./url_decoding.ts";

/** Converts the segments of a URL to a page's or an event's values. */
export class ContextConverter {
  readonly #decoding: UrlDecoding;
  readonly #decoders: Decoder[];
  /** What gives the value of each segment that is left off, as far as any has a default. */
  readonly #defaults: ((() => unknown) | undefined)[];

  constructor(title: string, { types, expected }: Parameters) {
    this.#decoding = new UrlDecoding(title);
    this.#decoders = types.map((type) => this.#decoding.decoderFor(type));
    const defaults = types.map((type, at) => defaultFor(type, at < expected));
    this.#defaults = defaults.slice(0, defaults.findLastIndex(Boolean) + 1);
  }

  /** Strings are converted, and other values kept. Gives nothing if one does not convert. */
  convert(given: readonly unknown[]): Awaitable<unknown[] | undefined> {
    try {
      const values = this.#convertAll(given);
      return isThenable(values)
        ? values.catch((error) => this.#refuse(error))
        : values;
    } catch (error) {
      return this.#refuse(error);
    }
  }

  #convertAll(given: readonly unknown[]): Awaitable<unknown[]> {
    const count = Math.max(given.length, this.#defaults.length);
    return inTurn(this.#decoders.slice(0, count), (decode, index) => {
      const input = given[index];
      return typeof input === "string"
        ? decode(input)
        : input ?? this.#defaults[index]?.();
    });
  }

  #refuse(error: unknown): undefined {
    this.#decoding.refusal(error, 404);
  }
}
