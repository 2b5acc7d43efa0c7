import type { Class } from "../../../ioc/mod.ts";

/** Values that are looked up by an object's class, or its nearest superclass. */
export class ByClass<V> {
  readonly #byPrototype: Map<unknown, V>;

  constructor(values: ReadonlyMap<Class, V>, service: string) {
    this.#byPrototype = new Map(
      Array.from(values, ([type, value]) => {
        if (typeof type === "function") return [type.prototype, value];
        throw new TypeError(
          `Cannot use "${type}" as a key in "${service}": expected a class`,
        );
      }),
    );
  }

  /** Looks no further up than the prototype `end`, and not at that. */
  find(object: unknown, end: object | null = null): V | undefined {
    if (object === undefined || object === null) return undefined;
    let prototype = Object.getPrototypeOf(object);
    while (prototype !== null && prototype !== end) {
      const value = this.#byPrototype.get(prototype);
      if (value !== undefined) return value;
      prototype = Object.getPrototypeOf(prototype);
    }
  }
}
