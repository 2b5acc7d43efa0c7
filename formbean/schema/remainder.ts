import { $ZodString, $ZodUnknown } from "zod/v4/core";
import { layersOf } from "../../config/internal.ts";
import type { Schema } from "../../config/mod.ts";
import { amended, checksOf, definitionOf, rewrapped } from "./definitions.ts";
import type { Shape } from "./shape.ts";

// A check that became an attribute is made by HTML's rules, so it is taken out
// of the schema. Otherwise zod could refuse what the browser let through.

const INERT_WRAPPERS = ["optional", "nullable", "default", "nonoptional"];

/** A simple value's schema without some of its checks. */
export function valueRemainder(
  { layers, base, kind }: Shape,
  isDropped: (check: Schema) => boolean,
): Schema | undefined {
  if (!base) return undefined;
  const { checks = [], error } = definitionOf(base);
  const kept = checks.filter((check) => !isDropped(check));
  // The members of a union have been tried by the time that text is converted.
  if (kind === "union") return rewrapped(layers, anything(kept));
  if (!checksOf(base).some(isDropped)) return layers[0];
  return rewrapped(
    layers,
    isDropped(base)
      ? new $ZodString({ type: "string", checks: kept, error } as never)
      : amended(base, { checks: kept }),
  );
}

/** What is left of a list's, map's or bean's schema once its parts have passed. */
export function containerRemainder(
  { layers, base }: Shape,
  isDropped: (check: Schema) => boolean,
): Schema | undefined {
  if (!base) return undefined;
  const kept = (definitionOf(base).checks ?? []).filter((c) => !isDropped(c));
  return layers.slice(0, -1).every(isInertWrapper) && kept.length === 0
    ? undefined
    : rewrapped(layers, anything(kept));
}

/** Each refinement of an object as a schema of its own. */
export function refinementsOf({ base }: Shape): Schema[] {
  const checks = base ? definitionOf(base).checks ?? [] : [];
  return checks.map((check) => anything([check]));
}

/** The checks left on a schema's base, unless one of its wrappers has work to do. */
export function checksLeftIn(schema: Schema): readonly Schema[] | undefined {
  const layers = layersOf(schema);
  const base = layers.pop()!;
  return layers.every(isInertWrapper) ? checksOf(base) : undefined;
}

function isInertWrapper(layer: Schema): boolean {
  const { type, checks } = definitionOf(layer);
  return INERT_WRAPPERS.includes(type!) && !checks?.length;
}

function anything(checks: readonly Schema[]): Schema {
  return new $ZodUnknown({ type: "unknown", checks } as never);
}
