const EFAN_TAG = /<%(?!%)[^]*?(?:%>|$)/g;
const SLIM_NAME = /^\s*(?:[\w#.-]+;\s*)*([a-z][\w-]*)$/i;
const SLIM_ATTRIBUTES =
  /^\s*(?:[\w#.-]+;\s*)*([\w#.-]+)\s*[(\[]((?:"[^"$]*"|[^"$)\]])*(?:"[^"$]*)?)$/;

/** The HTML that a template's text stands for where it ends. In code there is none. */
export function markupBefore(
  text: string,
  isSlim: boolean,
): string | undefined {
  if (!isSlim) {
    const last = text.match(EFAN_TAG)?.at(-1);
    if (last !== undefined && !last.endsWith("%>")) return undefined;
    // In "a < b", no element is coming.
    if (/<\s+$/.test(text)) return undefined;
    return text.replace(EFAN_TAG, (tag) => " ".repeat(tag.length));
  }
  const line = text.slice(text.lastIndexOf("\n") + 1)
    .replace(/\$\{[^}]*\}|\$[\w.]+(?=[\s"])/g, "_");
  const name = SLIM_NAME.exec(line)?.[1];
  if (name !== undefined) return `<${name}`;
  const [, head, attributes] = SLIM_ATTRIBUTES.exec(line) ?? [];
  return head && `<${head.split(/[#.]/)[0] || "div"} ${attributes}`;
}
