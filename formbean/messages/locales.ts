const MOST_CONSIDERED = 32;

/** A language tag as it is compared: `de_AT` gives `de-at`. */
export function foldLocale(tag: string): string {
  return tag.trim().toLowerCase().replaceAll("_", "-");
}

/** `de-at`, then `de`. */
export function localeChain(tag: string): string[] {
  const parts = tag.split("-", 8);
  return parts.map((_, index) =>
    parts.slice(0, parts.length - index).join("-")
  );
}

/** The available locale that best fits an `Accept-Language` header, or one tag. */
export function chooseLocale(
  wanted: string,
  available: readonly string[],
): string | undefined {
  const ranges = wanted.split(",", MOST_CONSIDERED).map((range) => {
    const [tag, weight] = foldLocale(range).split(";", 2);
    const quality = weight ? Number(weight.split("=")[1]) : 1;
    return { chain: localeChain(tag!.trim()), quality };
  }).filter(({ quality }) => quality > 0).sort((a, b) => b.quality - a.quality);

  for (const { chain } of ranges) {
    if (chain[0] === "*") return undefined;
    const found = chain.find((tag) => available.includes(tag)) ??
      available.find((tag) => tag.startsWith(`${chain.at(-1)}-`));
    if (found) return found;
  }
}
