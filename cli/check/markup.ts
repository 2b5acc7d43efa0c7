import type { ParsedTemplate } from "../../efan/internal.ts";

/** An attribute that a template's own text has, at an offset of its efan source. */
export interface Attribute {
  readonly name: string;
  /** The name of its element, in lower case. */
  readonly element: string;
  /** All the attributes of its tag, as they are written. */
  readonly tag: string;
  /** With its quotes, and with `%` in place of each character of a tag. */
  readonly value: string;
  readonly offset: number;
}

const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^"'>])*`;
/** A comment, an element that holds only text, or any other start tag. */
const TAG = new RegExp(
  String.raw`<!--[^]*?-->|<(script|style|textarea|title)(?=[\s>])` +
    String.raw`(${ATTRIBUTES})>[^]*?</\1|<([a-z][^\s/>]*)(${ATTRIBUTES})>`,
  "dgi",
);
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*("[^"]*"|'[^']*'|\S*))?/g;
const SAMPLE = /<(pre|code|samp|kbd|template)[\s>][^]*?<\/\1/gi;

/** A template's efan source, with `%` in place of each character of its tags. */
export function markupOf({ tokens }: ParsedTemplate): string {
  let markup = "";
  for (const { kind, content, start } of tokens) {
    if (kind === "text") markup = markup.padEnd(start, "%") + content;
  }
  return markup;
}

/** The attributes of the start tags in some markup. */
export function* attributesIn(markup: string): Generator<Attribute> {
  for (const found of markup.matchAll(TAG)) {
    const element = (found[1] ?? found[3] ?? "").toLowerCase();
    const tag = found[2] ?? found[4] ?? "";
    const [start = 0] = found.indices![2] ?? found.indices![4] ?? [];
    for (const match of tag.matchAll(ATTRIBUTE)) {
      const [, written, value = ""] = match;
      // A code tag may stand right before the name.
      const name = written.replace(/^%+/, "");
      const offset = start + match.index + written.length - name.length;
      yield { name, element, tag, value, offset };
    }
  }
}

/** An attribute's value without its quotes. */
export function unquoted({ value }: Attribute): string {
  return value.replace(/^["']|["']$/g, "");
}

/** Some markup with `>` in place of its start tags, and of any script or sample of code. */
export function proseIn(markup: string): string {
  const hide = (part: string): string => ">".repeat(part.length);
  return markup.replace(SAMPLE, hide).replace(TAG, hide);
}
