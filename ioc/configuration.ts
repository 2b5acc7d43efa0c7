/** Options for an ordering constraint. */
export interface ConstraintOptions {
  /** Ignore the constraint if nobody contributes that key. */
  optional?: boolean;
}

/** Places a contribution among the others. */
export interface Constraints<in K = string> {
  /** Puts it ahead of `key`, which may be contributed later. */
  before(key: K, options?: ConstraintOptions): Constraints<K>;
  /** Puts it somewhere behind `key`, which may be contributed later. */
  after(key: K, options?: ConstraintOptions): Constraints<K>;
}

/**
 * What a module writes to when it contributes values `V` under keys `K` to a
 * service. String keys match in any letter case.
 *
 * ```ts
 * import type { Configuration } from "@bedstead/bedstead/ioc";
 *
 * function addCourses(config: Configuration<string>): void {
 *   config.set("main", "risotto");
 *   config.set("starter", "soup").before("main");
 * }
 * ```
 */
export interface Configuration<in V = unknown, in K = string> {
  /** Contributes a value. A key can be set once: see `overrideValue`. */
  set(key: K, value: V): Constraints<K>;

  /** Contributes a value under a made-up key, so nobody can refer to it. */
  add(this: Configuration<V, string>, value: V): Constraints<K>;

  /** Adds a key that others can be ordered against, with no value. */
  addPlaceholder(key: K): Constraints<K>;

  /**
   * Replaces a value and its constraints, whichever module comes first. A key
   * can be overridden once; to go on, override `overrideKey`, which is
   * `<key>.override` unless given.
   */
  overrideValue(
    key: K | string,
    value: V,
    overrideKey?: string,
  ): Constraints<K>;

  /** Overrides a value with nothing. Its key stays valid in constraints. */
  remove(key: K | string, overrideKey?: string): void;

  /**
   * Keeps what `block` contributes in that order, though others may come in
   * between. Constraints on the result apply to each of them.
   */
  inOrder(block: () => void): Constraints<K>;
}

/** A function that contributes to a configuration, and where it came from. */
export interface Contributor {
  /** Such as `AppModule.addRoutes`. */
  readonly origin: string;
  readonly contribute: (config: Configuration<unknown, unknown>) => unknown;
}
