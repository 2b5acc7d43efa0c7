/** Throws unless JSON would give the value back as it is. */
export function assertStorable(
  value: unknown,
  path: string,
  ancestors: readonly unknown[] = [],
): void {
  function refuse(what: string): never {
    throw new TypeError(
      `Cannot keep "${path}" in the session: it is ${what}, and only what survives JSON can be stored`,
    );
  }

  if (typeof value === "string" || typeof value === "boolean") return;
  if (value === null) return;
  if (typeof value === "number") {
    return Number.isFinite(value) ? undefined : refuse(String(value));
  }
  if (value === undefined) refuse("undefined");
  if (typeof value !== "object") refuse(`a ${typeof value}`);
  if (ancestors.includes(value)) refuse("circular");

  const inside = [...ancestors, value];
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) {
      assertStorable(item, `${path}[${index}]`, inside);
    }
    return;
  }
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    refuse(`an instance of ${value.constructor.name}`);
  }
  for (const [key, item] of Object.entries(value)) {
    if (item !== undefined) assertStorable(item, `${path}.${key}`, inside);
  }
}
