/** How other libraries write a placeholder. `NAME` stands for its name. */
const SPELLINGS = [
  String.raw`\{\{\s*NAME\s*\}\}`,
  String.raw`(?<![$\{])[%#]?\{\s*NAME\s*\}`,
  String.raw`%\(NAME\)[sd]`,
  String.raw`\$NAME\b`,
].join("|");

/** What to say of a message that has one of these values in another library's spelling. */
export function foreignPlaceholder(
  key: string,
  text: string,
  names: readonly string[],
): string | undefined {
  for (const name of names) {
    const pattern = SPELLINGS.replaceAll("NAME", RegExp.escape(name));
    const [written] = new RegExp(pattern).exec(text) ?? [];
    if (written === undefined) continue;
    return `The message "${key}" has ${written}, which is printed as it is. Write \${${name}}`;
  }
}
