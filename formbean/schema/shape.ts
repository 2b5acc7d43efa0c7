import {
  choicesOf,
  classOf,
  isSchema,
  layersOf,
} from "../../config/internal.ts";
import type { Schema } from "../../config/mod.ts";
import type { InputType } from "../html_input.ts";
import { type Definition, definitionOf } from "./definitions.ts";
import { type Meant, meantBy, preprocessedIn } from "./idioms.ts";

/** What a value type says about the structure of its values. */
export interface Shape {
  /** zod's name for the base type, or `class` where there is no schema. */
  readonly kind: string;
  /** The schema, then what it wraps, down to `base`. */
  readonly layers: readonly Schema[];
  readonly base: Schema | undefined;
  /** The class of the values that the schema takes in. */
  readonly type: unknown;
  /** The type of a list's items, or of a map's values. */
  readonly item: InputType | undefined;
  /** An enum's members, by name. */
  readonly members: readonly (readonly [string, unknown])[] | undefined;
  /**
   * What the schema is given for a blank, unless it has no place for one, and
   * the schema as it was declared, if `layers` leave its blanks out.
   */
  readonly blank:
    | { readonly input: unknown; readonly schema?: Schema }
    | undefined;
  /** The layer that has a default, which it may make anew each time it is read. */
  readonly defaulted?: Definition;
  readonly readFlag?: Meant["readFlag"];
}

const ABSENT = ["optional", "default", "prefault", "catch"];

export function shapeOf(type: InputType): Shape {
  if (!isSchema(type)) {
    const item = Array.isArray(type) ? type[0] : undefined;
    return {
      kind: item ? "array" : "class",
      layers: [],
      base: undefined,
      type: item ? Array : type,
      item,
      members: undefined,
      blank: type === String ? { input: "" } : undefined,
      defaulted: undefined,
      readFlag: undefined,
    };
  }
  const declared = layersOf(type);
  const { layers, readFlag } = meantBy(declared);
  const blank = blankOf(declared) ?? blankOf(layers);
  const base = layers.at(-1)!;
  const definition = definitionOf(base);
  return {
    kind: definition.type!,
    layers,
    base,
    type: definition.type === "file" ? File : classOf(base) ?? String,
    item: definition.element ?? definition.valueType,
    members: membersOf(base),
    blank: blank && layers !== declared ? { ...blank, schema: type } : blank,
    defaulted: layers.map(definitionOf).find((each) => "defaultValue" in each),
    readFlag,
  };
}

export function isList({ kind }: Shape): boolean {
  return kind === "array" || kind === "set";
}

export function isMap({ kind }: Shape): boolean {
  return kind === "record" || kind === "map";
}

/** Whether a transform or another schema is given its value. */
export function isPiped({ layers }: Shape): boolean {
  return layers.some((layer) => definitionOf(layer).type === "pipe");
}

/** What `.default()` gives, for a form that has no bean to show. */
export function defaultOf({ defaulted, readFlag }: Shape): unknown {
  const value = defaulted?.defaultValue;
  return readFlag && typeof value === "string" ? readFlag(value) : value;
}

/** Whether it is `z.object()`, or a discriminated union of them. */
export function isObject({ kind, base }: Shape): boolean {
  return kind === "object" ||
    (kind === "union" && definitionOf(base!).discriminator !== undefined);
}

export function isUnionOfBeans({ kind, base }: Shape): boolean {
  return kind === "union" &&
    definitionOf(base!).options!.some((one) => shapeOf(one).kind === "object");
}

/** Whether `z.preprocess()` makes a boolean of whatever a checkbox sends. */
export function isPreprocessedFlag(layers: readonly Schema[]): boolean {
  const base = preprocessedIn(layers).at(-1);
  return base !== undefined && classOf(base) === Boolean;
}

function membersOf(base: Schema): [string, unknown][] | undefined {
  const { entries = {} } = definitionOf(base);
  const names = new Map(Object.entries(entries).map(([k, v]) => [v, k]));
  const values = choicesOf(base).filter((value) => (value ?? "") !== "");
  return values.length === 0
    ? undefined
    : values.map((value) => [names.get(value) ?? String(value), value]);
}

function blankOf(layers: readonly Schema[]): Shape["blank"] {
  const base = layers.at(-1)!;
  const kinds = layers.map((layer) => definitionOf(layer).type!);
  const literals = (definitionOf(base).options ?? [base]).flatMap(choicesOf);
  if (kinds.includes("nullable") || literals.includes(null)) {
    return { input: null };
  }
  const absence = kinds.find((k) => k === "nonoptional" || ABSENT.includes(k));
  if (absence && absence !== "nonoptional") return { input: undefined };
  if (literals.includes("")) return { input: "" };
  if (absence) return undefined;
  if (literals.includes(undefined) || isPreprocessedFlag(layers)) {
    return { input: undefined };
  }
  const preprocessed = preprocessedIn(layers);
  return preprocessed.length > 0 && blankOf(preprocessed)
    ? { input: "" }
    : undefined;
}
