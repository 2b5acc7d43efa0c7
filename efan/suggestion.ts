import { levenshteinDistance } from "@std/text/levenshtein-distance";

const MAX_LENGTH = 100;

/** The known name that `name` is most likely a misspelling of, if any is. */
export function closestName(
  name: string,
  known: Iterable<string>,
): string | undefined {
  if (name.length > MAX_LENGTH) return undefined;
  let closest: string | undefined;
  let limit = name.length < 4 ? 1 : name.length < 12 ? 2 : 3;
  for (const other of known) {
    const distance = levenshteinDistance(
      name.toLowerCase(),
      other.toLowerCase(),
    );
    if (distance > limit) continue;
    closest = other;
    limit = distance - 1;
  }
  return closest;
}
