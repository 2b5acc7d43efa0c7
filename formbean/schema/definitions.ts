import { type $ZodType, util } from "zod/v4/core";
import { defOf } from "../../config/internal.ts";
import type { Schema } from "../../config/mod.ts";

/** Gives the message that the author of a schema wrote for an issue. */
export type ErrorMap = (
  issue: object,
) => string | { message: string } | null | undefined;

/** The parts of zod's definition of a schema, or of a check, that forms read. */
export interface Definition {
  readonly type?: string;
  readonly check?: string;
  readonly checks?: readonly Schema[];
  readonly error?: ErrorMap;
  readonly path?: readonly PropertyKey[];
  readonly innerType?: Schema;
  readonly in?: Schema;
  readonly out?: Schema;
  readonly reverseTransform?: unknown;
  readonly defaultValue?: unknown;
  readonly shape?: Readonly<Record<string, Schema>>;
  readonly element?: Schema;
  readonly keyType?: Schema;
  readonly valueType?: Schema;
  readonly partial?: boolean;
  readonly options?: readonly Schema[];
  readonly discriminator?: string;
  readonly entries?: Readonly<Record<string, unknown>>;
  readonly format?: string;
  readonly local?: boolean;
  readonly precision?: number | null;
  readonly pattern?: RegExp;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly length?: number;
  readonly size?: number;
  readonly value?: number | bigint | Date;
  readonly inclusive?: boolean;
  readonly mime?: readonly string[];
}

export function definitionOf(schema: Schema): Definition {
  return defOf(schema) as Definition;
}

/** A schema's checks. One such as `z.email()` is its own first check. */
export function checksOf(schema: Schema): readonly Schema[] {
  const { check, checks = [] } = definitionOf(schema);
  return check ? [schema, ...checks] : checks;
}

/** A schema of the same kind, with parts of its definition replaced. */
export function amended(schema: Schema, changes: Definition): Schema {
  const { constr, def } = (schema as $ZodType)._zod;
  return new constr(util.mergeDefs(def, changes));
}

/** The wrappers among `layers`, around another base. */
export function rewrapped(layers: readonly Schema[], base: Schema): Schema {
  return layers.slice(0, -1).reduceRight((inner, wrapper) => {
    const definition = definitionOf(wrapper);
    if (definition.innerType) return amended(wrapper, { innerType: inner });
    return definition.in ? amended(wrapper, { in: inner }) : inner;
  }, base);
}

/** What an error map says about an issue, if anything. */
export function messageFrom(
  error: ErrorMap | undefined,
  issue: object,
): string | undefined {
  const message = error?.(issue);
  return typeof message === "string" ? message : message?.message;
}
