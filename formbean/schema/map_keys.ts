import { definitionOf } from "./definitions.ts";
import { type Shape, shapeOf } from "./shape.ts";

type Key = string | number;

interface Keys {
  /** By their text, if the schema lists them. */
  readonly fixed: ReadonlyMap<string, Key> | undefined;
  readonly areNumbers: boolean;
}

const known = new WeakMap<Shape, Keys>();

/** The keys of a map whose schema lists them, by their text. */
export function fixedKeysOf(map: Shape): ReadonlyMap<string, Key> | undefined {
  return known.getOrInsertComputed(map, readKeys).fixed;
}

/** A submitted key, as the type that the map's schema wants. */
export function keyFor(map: Shape, text: string): Key {
  const { fixed, areNumbers } = known.getOrInsertComputed(map, readKeys);
  return fixed?.get(text) ??
    (areNumbers && text.trim() !== "" ? Number(text) : text);
}

function readKeys({ base }: Shape): Keys {
  const { members, type } = shapeOf(definitionOf(base!).keyType!);
  return {
    fixed: members &&
      new Map(members.map(([, key]) => [String(key), key as Key])),
    areNumbers: type === Number,
  };
}
