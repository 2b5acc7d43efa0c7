import { acceptsAbsence, isSchema } from "../../../config/internal.ts";
import type { ValueType } from "../../../config/mod.ts";

/** The segments of a URL that a page or an event takes as values. */
export interface Parameters {
  readonly types: readonly ValueType[];
  /** How many of them a URL must have. The rest may be left off its end. */
  readonly required: number;
  /** How many of them the code has no default for. A schema may have one. */
  readonly expected: number;
}

/** The declared types, or else text for each parameter before the first default. */
export function parametersOfMethod(
  method: { length: number },
  declared: readonly ValueType[],
  refuse: (reason: string) => never,
): Parameters {
  const types = declared.length > 0
    ? declared
    : Array<ValueType>(method.length).fill(String);
  return parametersOf(
    types.map((type, index) => ({ type, optional: index >= method.length })),
    refuse,
  );
}

export function parametersOf(
  list: readonly { type: ValueType; optional: boolean }[],
  refuse: (reason: string) => never,
): Parameters {
  const needed = list.map(({ type, optional }) =>
    !optional && !(isSchema(type) && acceptsAbsence(type))
  );
  const required = needed.lastIndexOf(true) + 1;
  if (needed.slice(0, required).includes(false)) {
    refuse("a required context follows an optional one");
  }
  const expected = list.findLastIndex(({ optional }) => !optional) + 1;
  return { types: list.map(({ type }) => type), required, expected };
}

/** Each number of segments that a URL may have, fewest first. */
export function allowedCounts({ types, required }: Parameters): number[] {
  return Array.from(
    { length: types.length - required + 1 },
    (_, n) => required + n,
  );
}

/** The values less any absent ones at the end. Throws unless there are as many as are taken. */
export function checkValues(
  owner: string,
  { types, required }: Parameters,
  values: readonly unknown[],
): readonly unknown[] {
  if (!Array.isArray(values)) {
    throw new TypeError(
      `Cannot use the context of ${owner}: expected an array`,
    );
  }
  const count = values.findLastIndex(isPresent) + 1;
  const given = count === values.length ? values : values.slice(0, count);
  const fits = count >= required && count <= types.length;
  if (fits && given.every(isPresent)) return given;
  const range = required < types.length ? `${required} to ` : "";
  throw new TypeError(
    `Cannot use ${
      Deno.inspect(values, { depth: 1 })
    } as the context of ${owner}: ` +
      (fits
        ? "only the last values may be missing"
        : `it takes ${range}${types.length} value${
          types.length === 1 ? "" : "s"
        }`),
  );
}

function isPresent(value: unknown): boolean {
  return value !== undefined && value !== null;
}
