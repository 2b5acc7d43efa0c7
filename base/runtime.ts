// Each entry point imports this first, so that an old Deno gets one sentence,
// and not a failure from deep inside.

export const OLDEST_DENO = "2.5.0";

/** Whether this Deno is older than a version. Patch numbers do not count. */
export function isDenoBefore(version: string): boolean {
  // Not `localeCompare`, which would load the collation tables at every start.
  const [major, minor] = Deno.version.deno.split(".").map(Number);
  const [givenMajor, givenMinor] = version.split(".").map(Number);
  return (major! - givenMajor! || minor! - givenMinor!) < 0;
}

if (typeof Deno === "object" && isDenoBefore(OLDEST_DENO)) {
  throw new Error(
    `Cannot load Bedstead: it needs Deno ${OLDEST_DENO} or later, and this is ` +
      `${Deno.version.deno}, so run "deno upgrade"`,
  );
}

type AnyMap = Map<unknown, unknown>;

/** Standard methods of `Map` and `WeakMap` that the oldest Deno lacks. */
const MAP_METHODS = {
  getOrInsert(this: AnyMap, key: unknown, value: unknown): unknown {
    if (!this.has(key)) this.set(key, value);
    return this.get(key);
  },
  getOrInsertComputed(
    this: AnyMap,
    key: unknown,
    compute: (key: unknown) => unknown,
  ): unknown {
    if (!this.has(key)) this.set(key, compute(key));
    return this.get(key);
  },
};

for (const { prototype } of [Map, WeakMap]) {
  for (const [name, value] of Object.entries(MAP_METHODS)) {
    if (name in prototype) continue;
    const method = { value, writable: true, configurable: true };
    Object.defineProperty(prototype, name, method);
  }
}
