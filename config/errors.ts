import { IocError } from "../ioc/mod.ts";

/** A config value that is missing or does not convert, or a file that cannot be read. */
export class ConfigError extends IocError {
  /** The name of the class. */
  override name = "ConfigError";
}

/** Text that does not stand for a value of the type wanted. */
export class ConversionError extends Error {
  /** The name of the class. */
  override name = "ConversionError";

  /** What was wanted, such as `a number`. It never holds the text. */
  readonly wanted: string;

  /** Makes the error for `text`. */
  constructor(text: string, wanted: string, options?: ErrorOptions) {
    const shown = text.length > 80 ? `${text.slice(0, 80)}…` : text;
    super(`Cannot convert ${JSON.stringify(shown)} to ${wanted}`, options);
    this.wanted = wanted;
  }
}
