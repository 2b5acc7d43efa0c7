const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{N}+/gu;
const IDENTIFIER = /^\p{L}[\p{L}\p{M}\p{N}_-]*$/u;

/** `fooXML` and `foo_bar` as `Foo XML` and `Foo Bar`. Other text stays as it is. */
export function inWords(name: string): string {
  if (!IDENTIFIER.test(name)) return name;
  return (name.match(WORD) ?? [name])
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join(" ");
}
