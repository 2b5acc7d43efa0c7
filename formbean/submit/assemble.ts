import type { LiveField } from "../live/live_field.ts";
import { keyFor } from "../schema/map_keys.ts";
import { isMap } from "../schema/shape.ts";

type Fields = Record<string, unknown>;

const MANY_FIELDS = 128;

/**
 * The value of a field that has passed. The beans in `old` are updated in place,
 * so that they keep whatever the form does not declare.
 */
export function assemble(field: LiveField, old?: unknown): unknown {
  return field.entry.isSettled ? field.entry.value : fromParts(field, old);
}

function fromParts(field: LiveField, old: unknown): unknown {
  const { plan: { bean, shape }, state } = field;
  if (bean) {
    const { type } = bean.model;
    const fresh = (): object =>
      type ? state.build(type as new () => object) : roomFor(field.children);
    return old ? writeFields(field, old, true) : writeFields(field, fresh());
  }
  if (isMap(shape)) {
    const pairs = field.items.map(({ key, value }) =>
      [keyFor(shape, key), value] as const
    );
    return shape.kind === "map" ? new Map(pairs) : Object.fromEntries(pairs);
  }
  const oldRows = [...(old ?? []) as Iterable<unknown>];
  const rows = field.items.map((row) => assemble(row, oldRows[+row.key]));
  return shape.kind === "set" ? new Set(rows) : rows;
}

/**
 * An empty object. V8 copies a literal's properties at every third that it
 * gains, which is quadratic. One that starts with no prototype is a hash table.
 */
function roomFor(fields: readonly LiveField[]): object {
  return fields.length > MANY_FIELDS
    ? Object.setPrototypeOf(Object.create(null), Object.prototype)
    : {};
}

/** Writes the declared fields of a bean. */
export function writeFields<T>(group: LiveField, bean: T, update = false): T {
  const fields = bean as Fields;
  for (const field of group.children) {
    const { key, entry } = field;
    if (field.plan.isInert) continue;
    const keeps = entry.isAbsent &&
      (fields[key] !== undefined || entry.value === undefined);
    if (!keeps) fields[key] = assemble(field, update ? fields[key] : undefined);
  }
  return bean;
}
