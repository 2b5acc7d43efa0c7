/** How a browser reads the value of an attribute. */
export type AttributeKind =
  | "plain"
  | "url"
  /** A URL whose content runs with the rights of the page. */
  | "codeUrl"
  | "urlList"
  | "script"
  | "style"
  | "srcdoc"
  /** What an SVG animation assigns to another attribute, perhaps to `href`. */
  | "animation"
  /** The `content` of a `<meta http-equiv="refresh">`. */
  | "refresh"
  /** Changes how a browser reads other attributes. */
  | "directive";

/** The attributes that are on whenever they are present, whatever their value. */
export const BOOLEANS: ReadonlySet<string> = new Set(
  `allowfullscreen async autofocus autoplay checked controls default defer
  disabled formnovalidate hidden inert ismap itemscope loop multiple muted
  nomodule novalidate open playsinline readonly required reversed selected`
    .split(/\s+/),
);

const URLS = new Set(
  "action background cite classid codebase formaction href icon longdesc manifest poster profile src usemap xml:base"
    .split(" "),
);
const CODE_URLS = new Set([
  "script src",
  "script href",
  "base href",
  "embed src",
  "object data",
  "object codebase",
]);
const URL_LISTS = new Set(["srcset", "imagesrcset", "ping"]);
const ANIMATIONS = new Set(["animate", "set"]);
const ANIMATED = new Set(["from", "to", "by", "values"]);

/** A name without its XML namespace prefix. */
export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** The kind of an attribute. Both names are in lower case. */
export function attributeKind(element: string, name: string): AttributeKind {
  const owner = localName(element);
  const attribute = name.endsWith(":href") ? "href" : name;
  if (attribute.startsWith("on")) return "script";
  if (attribute === "style" || attribute === "srcdoc") return attribute;
  if (CODE_URLS.has(`${owner} ${attribute}`)) return "codeUrl";
  if (URLS.has(attribute)) return "url";
  if (URL_LISTS.has(attribute)) return "urlList";
  if (ANIMATIONS.has(owner) && ANIMATED.has(attribute)) return "animation";
  if (attribute === "http-equiv" || attribute === "attributename") {
    return "directive";
  }
  return "plain";
}

/** Whether some attribute means more on this element than on others. */
export function hasOwnRules(element: string): boolean {
  const owner = localName(element);
  return ANIMATIONS.has(owner) ||
    [...CODE_URLS].some((pair) => pair.startsWith(`${owner} `));
}
