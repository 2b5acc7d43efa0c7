import { $ZodBoolean, type $ZodType, safeDecode } from "zod/v4/core";
import { choicesOf, layersOf } from "../../config/internal.ts";
import type { Schema } from "../../config/mod.ts";
import { amended, definitionOf, rewrapped } from "./definitions.ts";

// Schemas that were written for raw form data work around its being all text.
// A form does that work itself, so it looks through to the value that is meant.

/** The schema of a value that is not blank. */
export interface Meant {
  readonly layers: readonly Schema[];
  /** Reads the words that a `z.stringbool()` has for true and false. */
  readonly readFlag?: (text: string) => boolean | undefined;
}

export function meantBy(layers: readonly Schema[]): Meant {
  const member = soleMemberOf(layers.at(-1)!);
  if (member) return meantBy(layersOf(rewrapped(layers, member)));
  const codec = layers.at(-2);
  if (!codec || !isFlag(codec)) return { layers };
  const { checks, error } = definitionOf(codec);
  const flag = new $ZodBoolean({ type: "boolean", checks, error } as never);
  const words = amended(codec, { checks: [] }) as $ZodType;
  return {
    layers: layersOf(rewrapped(layers.slice(0, -1), flag)),
    readFlag: (text) => safeDecode(words, text).data as boolean | undefined,
  };
}

/** The layers of what `z.preprocess()` hands its result to. */
export function preprocessedIn(layers: readonly Schema[]): Schema[] {
  const [pipe, base] = layers.slice(-2).map(definitionOf);
  const out = base?.type === "transform" && pipe!.out;
  return out ? layersOf(out) : [];
}

/** What is left of a union such as `z.email().or(z.literal(""))` without its blanks. */
function soleMemberOf(base: Schema): Schema | undefined {
  const { type, options = [], checks = [], error } = definitionOf(base);
  if (type !== "union" || checks.length > 0 || error) return undefined;
  const members = options.filter((option) => {
    const values = choicesOf(option);
    return values.length === 0 || values.some((value) => (value ?? "") !== "");
  });
  return members.length === 1 ? members[0] : undefined;
}

function isFlag(codec: Schema): boolean {
  const { reverseTransform, in: from, out } = definitionOf(codec);
  return reverseTransform !== undefined &&
    definitionOf(from!).type === "string" &&
    definitionOf(out!).type === "boolean";
}
