/** What URL parsers would eat, and what would be mistaken for those once marked. */
const NEEDS_MARK = /^(\.{0,2}$|~)/;
const IS_MARKED = /^~(\.{0,2}$|~)/;
const SHIELD = "~-";

/** Writes any text as one path segment, which a route's `*` gives back unchanged. */
export function encodeSegment(text: string): string {
  const encoded = encodeURIComponent(text.toWellFormed());
  return NEEDS_MARK.test(text) ? `~${encoded}` : encoded;
}

/** Writes text that a fixed segment of another route would otherwise claim. */
export function shieldSegment(text: string): string {
  return SHIELD + encodeURIComponent(text);
}

/** The text that a percent-decoded segment stands for. `~ann`, typed by hand, stays. */
export function unmark(segment: string): string {
  if (segment[0] !== "~") return segment;
  if (segment.startsWith(SHIELD)) return segment.slice(SHIELD.length);
  return IS_MARKED.test(segment) ? segment.slice(1) : segment;
}
