/**
 * A copy that shares nothing changeable with `value`. Arrays and plain objects
 * are frozen too. Instances of other classes cannot be copied, and are kept.
 */
export function snapshot(
  value: unknown,
  copies: Map<object, object> = new Map(),
): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const copyOf = (item: unknown): unknown => snapshot(item, copies);

  const prototype = Object.getPrototypeOf(value);
  switch (prototype) {
    case Date.prototype:
      return new Date(value as Date);
    case URL.prototype:
      return new URL(value as URL);
    case Uint8Array.prototype:
      return (value as Uint8Array).slice();
    case Set.prototype:
      return new Set(Array.from(value as Set<unknown>, copyOf));
    case Map.prototype:
      return new Map(
        Array.from(value as Map<unknown, unknown>, ([k, v]) => [k, copyOf(v)]),
      );
    case Array.prototype:
    case Object.prototype:
    case null: {
      const copy = Array.isArray(value) ? [] : Object.create(prototype);
      copies.set(value, copy);
      for (const [key, item] of Object.entries(value)) {
        Object.defineProperty(copy, key, {
          value: copyOf(item),
          enumerable: true,
        });
      }
      return Object.freeze(copy);
    }
    default:
      return value;
  }
}
