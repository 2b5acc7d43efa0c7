import { ignoreRejection, isThenable } from "../base/awaitable.ts";
import type { Awaitable } from "../ioc/mod.ts";
import type { Schema } from "./value_type.ts";

// Schemas are read by shape, so that using config does not load zod.

/** The parts of zod's `_zod.def` that say what a schema takes in. */
export interface SchemaDef {
  readonly type: string;
  readonly checks?: readonly { _zod: { def: { check: string } } }[];
  readonly innerType?: Schema;
  readonly in?: Schema;
  readonly out?: Schema;
  readonly getter?: () => Schema;
  readonly element?: Schema;
  readonly options?: readonly Schema[];
}

interface Internals {
  readonly _zod: {
    readonly def: SchemaDef;
    readonly optin?: string;
    readonly values?: ReadonlySet<unknown>;
    readonly bag: { readonly Class?: unknown };
  };
  readonly "~standard": { validate(value: unknown): Awaitable<Verdict> };
}

/** A schema's output, or what it objects to. */
export interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly PropertyKey[];
  }[];
}

function internalsOf(schema: Schema): Internals {
  return schema as unknown as Internals;
}

export function defOf(schema: Schema): SchemaDef {
  return internalsOf(schema)._zod.def;
}

export function validate(schema: Schema, value: unknown): Awaitable<Verdict> {
  return internalsOf(schema)["~standard"].validate(value);
}

/** Whether the schema is optional or has a default, and so passes a missing value. */
export function acceptsAbsence(schema: Schema): boolean {
  // zod says this of any preprocess too, whatever that goes on to refuse.
  if (internalsOf(schema)._zod.optin === undefined) return false;
  // A default may be a function, which is not called here unless it must be.
  const { type, checks = [] } = defOf(schema);
  if (type === "default" && checks.length === 0) return true;
  const verdict = validate(schema, undefined);
  if (!isThenable(verdict)) return !verdict.issues;
  // It is async or it has thrown, and nobody here can wait to learn which.
  ignoreRejection(verdict);
  return layersOf(schema).some((layer) =>
    ["optional", "default", "prefault", "catch"].includes(defOf(layer).type)
  );
}

/** The schema, then what it wraps, and so on down to its base type. */
export function layersOf(schema: Schema): Schema[] {
  const def = defOf(schema);
  const inner = def.innerType ?? def.in ?? def.getter?.();
  return inner ? [schema, ...layersOf(inner)] : [schema];
}

/** The members of an enum or a literal. */
export function choicesOf(base: Schema): unknown[] {
  return [...internalsOf(base)._zod.values ?? []];
}

const CLASS_BY_TYPE: Record<string, unknown> = {
  number: Number,
  int: Number,
  bigint: BigInt,
  boolean: Boolean,
  date: Date,
};

/** The class of what a base schema takes in, unless that is text. */
export function classOf(base: Schema): unknown {
  return CLASS_BY_TYPE[defOf(base).type] ?? internalsOf(base)._zod.bag.Class;
}
