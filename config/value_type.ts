import type { Awaitable, Class } from "../ioc/mod.ts";

/** A zod schema whose output is `T`. */
export interface Schema<T = unknown> {
  /** zod's own description of the schema. */
  readonly _zod: { readonly output: T };
}

/**
 * What text is converted to: `String`, `Number`, `Boolean`, `BigInt`, `URL`,
 * `Date`, a Temporal type, a class with a {@linkcode ValueEncoder}, or a zod
 * schema.
 */
export type ValueType = Class | BigIntConstructor | Schema;

/** The type of the values that the value type `V` gives. */
export type ValueOf<V> = V extends Schema<infer T> ? T
  : V extends StringConstructor ? string
  : V extends NumberConstructor ? number
  : V extends BooleanConstructor ? boolean
  : V extends BigIntConstructor ? bigint
  : V extends Class<infer T> ? T
  : never;

/** Decorates an instance field that can hold a `T`. Any other does not compile. */
export type FieldDecorator<T> = <F>(
  value: undefined,
  context:
    & ClassFieldDecoratorContext<unknown, F>
    & { readonly static: false }
    & ([T] extends [F] ? unknown : { "The field's type must accept": T }),
) => void | ((initial: F) => F);

/** Converts a class's values to and from the text in URLs, forms and config. */
export interface ValueEncoder<T = unknown> {
  /** The text that stands for a value. It is escaped later, by whoever prints it. */
  toClient(value: T): string;
  /**
   * The value that text stands for. `undefined`, `null` or an error says that
   * there is none. It may be async, except for config.
   */
  toValue(text: string): Awaitable<T | null | undefined>;
}

export function isSchema(type: unknown): type is Schema {
  return typeof type === "object" && type !== null && "_zod" in type;
}

export function isValueType(type: unknown): type is ValueType {
  return typeof type === "function" || isSchema(type);
}
