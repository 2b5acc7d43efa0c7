import { andThen, inTurn, settle } from "../base/awaitable.ts";
import { classChain } from "../base/classes.ts";
import { quoteAll } from "../base/suggestions.ts";
import { nameOf } from "../ioc/internal.ts";
import { type Awaitable, type Class, IocError } from "../ioc/mod.ts";
import { builtInEncoder } from "./built_in_encoders.ts";
import { isEncoderFault } from "./encoder_faults.ts";
import { ConversionError } from "./errors.ts";
import {
  choicesOf,
  classOf,
  defOf,
  layersOf,
  validate,
  type Verdict,
} from "./schemas.ts";
import {
  isSchema,
  type Schema,
  type ValueEncoder,
  type ValueType,
} from "./value_type.ts";

/** Gives the value that text stands for, or throws a {@linkcode ConversionError}. */
export type Decoder = (text: string) => Awaitable<unknown>;

/** The contributed encoder for exactly this class, if any. */
export type EncoderLookup = (type: Class) => ValueEncoder | undefined;

/** The encoder for a class or its nearest base, contributed or built in. */
export function findEncoder(
  type: unknown,
  contributed: EncoderLookup,
): ValueEncoder | undefined {
  for (const each of classChain(type as Class)) {
    const encoder = contributed(each) ?? builtInEncoder(each);
    if (encoder) return encoder;
  }
}

/** Works out once how to convert text to a value type. */
export function compileDecoder(
  type: ValueType,
  contributed: EncoderLookup,
): Decoder {
  return isSchema(type)
    ? schemaDecoder(type, contributed)
    : classDecoder(type, contributed);
}

/** What messages call the values of a class. */
export function describeClass(type: unknown): string {
  return builtInEncoder(type)?.wanted ?? `a value of ${nameOf(type)}`;
}

/** What messages call the values of a schema that has refused one. */
export function describeRefusal({ issues = [] }: Verdict): string {
  const plain = issues.length === 1 ? wantedBy(issues[0]!) : undefined;
  const reasons = issues.map((issue) => issue.message).join("; ");
  return plain ?? `a valid value (${reasons})`;
}

/** The parts of one of zod's issues that say what it wanted. */
interface Issue {
  readonly message: string;
  readonly path?: readonly PropertyKey[];
  readonly code?: string;
  readonly origin?: string;
  readonly expected?: string;
  readonly format?: string;
  readonly minimum?: unknown;
  readonly maximum?: unknown;
  readonly inclusive?: boolean;
  readonly exact?: boolean;
  readonly values?: readonly unknown[];
}

/** The commonest issues in plain words, unless the schema has words of its own. */
function wantedBy(issue: Issue): string | undefined {
  const { message, path = [], code, origin, values } = issue;
  if (!/^(?:Too (?:small|big):|Invalid (?:\w+:|email|URL))/.test(message)) {
    return;
  }
  if (path.length > 0) return;
  if (values) return `one of ${quoteAll(values.map(String))}`;
  if (issue.expected === "int") return "a whole number";
  if (issue.format === "email") return "an email address";
  if (issue.format === "url") return describeClass(URL);
  if (code !== "too_small" && code !== "too_big") return;
  const [limit, within, beyond] = code === "too_small"
    ? [issue.minimum, "at least", "more than"]
    : [issue.maximum, "at most", "less than"];
  const relation = issue.inclusive === false ? beyond : within;
  const amount = `${issue.exact ? "exactly" : relation} ${limit}`;
  const plural = limit === 1 ? "" : "s";
  if (origin === "string") return `text of ${amount} character${plural}`;
  if (origin === "array" || origin === "set") {
    return `a list of ${amount} item${plural}`;
  }
  return origin === "date" ? undefined : `a number of ${amount}`;
}

function classDecoder(type: unknown, contributed: EncoderLookup): Decoder {
  const encoder = findEncoder(type, contributed);
  if (!encoder) {
    throw new IocError(
      `Cannot convert text to "${
        nameOf(type)
      }": it has no ValueEncoder. Contribute one to ValueEncoders`,
    );
  }
  const wanted = describeClass(type);
  return (text) =>
    settle(() => encoder.toValue(text), (value) => {
      if (value !== undefined && value !== null) return value;
      throw new ConversionError(text, wanted);
    }, (cause) => {
      if (isEncoderFault(cause)) throw cause;
      throw new ConversionError(text, wanted, { cause });
    });
}

function schemaDecoder(schema: Schema, contributed: EncoderLookup): Decoder {
  const layers = layersOf(schema);
  const readings = readingsOf(layers.at(-1)!, contributed);
  const types = layers.map((layer) => defOf(layer).type);
  const blanks: Decoder[] = [];
  if (
    types.some((type) => ["optional", "default", "prefault"].includes(type))
  ) {
    blanks.push(() => undefined);
  }
  if (types.includes("nullable")) blanks.push(() => null);

  const checked = (reading: Decoder): Decoder => (text) =>
    andThen(
      reading(text),
      (input) =>
        andThen(validate(schema, input), (verdict) => {
          if (!verdict.issues) return verdict.value;
          throw new ConversionError(text, describeRefusal(verdict));
        }),
    );
  const decode = firstThatFits(readings.map(checked));
  const decodeBlank = firstThatFits([...readings, ...blanks].map(checked));
  const decodeOrCatch = types.includes("catch")
    ? firstThatFits([decode, checked((text) => text)])
    : decode;
  return (text) =>
    blanks.length > 0 && text.trim() === ""
      ? decodeBlank(text)
      : decodeOrCatch(text);
}

/** The ways in which text may become what a base schema takes in. */
function readingsOf(base: Schema, contributed: EncoderLookup): Decoder[] {
  const def = defOf(base);
  const inner = (schema: Schema): Decoder[] =>
    readingsOf(layersOf(schema).at(-1)!, contributed);
  switch (def.type) {
    case "union":
      return def.options!.flatMap(inner);
    case "enum":
    case "literal": {
      const choices = new Map(choicesOf(base).map((c) => [String(c), c]));
      return [(text) => choices.has(text) ? choices.get(text) : text];
    }
    case "array":
      return [fromJson, listDecoder(() => firstThatFits(inner(def.element!)))];
    case "object":
    case "record":
    case "tuple":
      return [fromJson];
  }
  const type = classOf(base);
  return [type ? classDecoder(type, contributed) : (text) => text];
}

function fromJson(text: string): unknown {
  try {
    if (/^\s*[[{]/.test(text)) return JSON.parse(text);
  } catch {
    // The parser's own message would quote the text, which may be a secret.
  }
  throw new ConversionError(text, "a JSON array or object");
}

/** `compileItem` is put off, for a schema may contain itself. */
function listDecoder(compileItem: () => Decoder): Decoder {
  let decodeItem: Decoder | undefined;
  return (text) => {
    if (/^\s*[[{]/.test(text)) throw new ConversionError(text, "a list");
    const parts = text.trim() === "" ? [] : text.split(",");
    return inTurn(parts, (part) => (decodeItem ??= compileItem())(part.trim()));
  };
}

/** Tries each decoder in turn. If none fits, the last one's objection stands. */
function firstThatFits(decoders: readonly Decoder[]): Decoder {
  return decoders.reduceRight((next, decode) => (text) =>
    settle(() => decode(text), (value) => value, (error) => {
      if (error instanceof ConversionError) return next(text);
      throw error;
    })
  );
}
