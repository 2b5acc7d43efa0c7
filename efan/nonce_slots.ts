import type { Position } from "./escaping/position.ts";
import { advanceAll, type Positions } from "./escaping/positions.ts";

const CODE_TAG = /<(?:script|style)/i;
// An attribute, or a member of an object that prints attributes.
const OWN_NONCE = /[\s{,]["']?nonce["']?\s*[=:,}]/i;

/**
 * The offsets in a piece of a template's own text at which a `<script>` or a
 * `<style>` takes a nonce: at the end of each start tag that has none.
 *
 * @param before Gives the source, code included, that comes before the text.
 */
export function nonceSlotsIn(
  from: Positions,
  text: string,
  before: () => string,
): number[] {
  if (!CODE_TAG.test(text) && !from.some(isInCodeTag)) return [];
  const slots: number[] = [];
  let [at, read] = [from, 0];
  for (const { index } of text.matchAll(/>/g)) {
    at = advanceAll(at, text.slice(read, read = index));
    if (at.length === 0 || !at.every(isInCodeTag)) continue;
    const source = before() + text.slice(0, index);
    const start = source.toLowerCase().lastIndexOf(`<${at[0].element}`);
    const names = source.slice(start).replace(/=\s*("[^"]*"|'[^']*')/g, "=");
    if (OWN_NONCE.test(names) || !at.every(mayEndHere)) continue;
    // In SVG, the slash of an empty element has to stay last.
    const isEmpty = at[0].mode === "slash" && index > 0;
    slots.push(isEmpty ? index - 1 : index);
  }
  return slots;
}

/** Whether XML is XHTML or SVG. In any other, a `<style>` is only data. */
export function takesNonces(name: string, xml: string): boolean {
  return /\.(?:xhtml|svg)(?:\.\w+)?$/i.test(name) ||
    /^(?:html|svg)$/.test(/<([a-z_][\w:.-]*)/i.exec(xml)?.[1] ?? "");
}

function isInCodeTag({ mode, element, closing }: Position): boolean {
  return (element === "script" || element === "style") && mode !== "raw" &&
    !closing;
}

function mayEndHere({ mode, quote }: Position): boolean {
  return mode !== "beforeValue" && (mode !== "value" || quote === "");
}

/** The parts of a text that nonces go between. */
export function splitAt(text: string, slots: readonly number[]): string[] {
  return [0, ...slots].map((start, index) => text.slice(start, slots[index]));
}
