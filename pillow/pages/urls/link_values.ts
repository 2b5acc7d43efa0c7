import {
  classOf,
  compileDecoder,
  defOf,
  type EncoderLookup,
  isSchema,
  layersOf,
} from "../../../config/internal.ts";
import {
  ConversionError,
  type Schema,
  type ValueType,
} from "../../../config/mod.ts";

/** Says what a segment must be, if text can never be converted. */
export type SegmentTest = (text: string) => string | undefined;

const PLAIN_TYPES =
  /^(?:string|number|int|bigint|boolean|date|enum|literal|template_literal)$/;

/**
 * The test for the segments of a value type. It never runs the application's
 * encoders, refinements or transforms, which may well ask a database.
 */
export function segmentTestFor(
  type: ValueType,
  encoders: EncoderLookup,
): SegmentTest | undefined {
  const plain = isSchema(type) ? plainPartOf(type) : type;
  if (plain === undefined || plain === String) return undefined;
  let isContributed = false;
  try {
    const decode = compileDecoder(plain, (each) => {
      isContributed ||= encoders(each) !== undefined;
      return undefined;
    });
    return isContributed
      ? undefined
      : (text) =>
        text === "" && plain !== type
          ? undefined
          : objectionOf(() => decode(text));
  } catch {
    // Only a contributed encoder could convert to it.
    return undefined;
  }
}

/** Whether a schema has a value for whatever it refuses. */
export function catches(schema: Schema): boolean {
  return layersOf(schema).some((layer) => defOf(layer).type === "catch");
}

function objectionOf(convert: () => unknown): string | undefined {
  try {
    convert();
  } catch (error) {
    if (error instanceof ConversionError) return error.wanted;
  }
}

/** The schema that text meets first, or the class that it takes if it has refinements. */
function plainPartOf(schema: Schema): ValueType | undefined {
  const base = layersOf(schema).at(-1)!;
  const { type } = defOf(base);
  if (catches(schema)) return undefined;
  if (!PLAIN_TYPES.test(type)) return isPlain(base) ? base : undefined;
  return isRefined(base) ? classOf(base) as ValueType | undefined : base;
}

/** Whether a schema is zod's work throughout, as a union or a list of plain ones is. */
function isPlain(schema: Schema): boolean {
  const { type, options, element } = defOf(schema);
  const parts = type === "array" ? [element!] : type === "union" && options;
  return !isRefined(schema) &&
    (parts ? parts.every(isPlain) : PLAIN_TYPES.test(type));
}

function isRefined(schema: Schema): boolean {
  const { checks = [] } = defOf(schema);
  return checks.some(({ _zod }) => _zod.def.check === "custom");
}
