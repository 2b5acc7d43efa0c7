/** `fooXML` and `foo_bar` as `Foo XML` and `Foo Bar`. Other text stays as it is. */
export function inWords(name: string): string {
  // These take long to build, which every start would pay for at the top level.
  const part = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}]+|\p{N}+/gu;
  const identifier = /^\p{L}[\p{L}\p{M}\p{N}_-]*$/u;
  if (!identifier.test(name)) return name;
  return (name.match(part) ?? [name])
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join(" ");
}
