import { innerExtension, markupLanguage } from "../template_file.ts";

/**
 * How Slim closes an empty element. `html` gives `<br>` and `<p></p>`, `xhtml`
 * gives `<br />` and `<p></p>`, and `xml` gives `<br />` and `<p />`.
 */
export type SlimTagStyle = "html" | "xhtml" | "xml";

const VOID_ELEMENTS = new Set(
  "area base br col embed hr img input keygen link menuitem meta param source track wbr"
    .split(" "),
);

/** The style that a file's inner extension asks for: `xml` for `Feed.rss.slim`. */
export function tagStyleOf(name: string): SlimTagStyle {
  const extension = innerExtension(name);
  if (extension === "xhtml") return extension;
  return markupLanguage(extension) === "xml" ? "xml" : "html";
}

/** Whether an element may have no content. */
export function isVoid(name: string, style: SlimTagStyle): boolean {
  return style !== "xml" && VOID_ELEMENTS.has(name.toLowerCase());
}

/** What follows the attributes of an element that has no content. */
export function emptyEnding(name: string, style: SlimTagStyle): string {
  if (style !== "xml" && !isVoid(name, style)) return `></${name}>`;
  return style === "html" ? ">" : " />";
}
