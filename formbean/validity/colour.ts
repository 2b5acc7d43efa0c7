import type { Awaitable } from "../../ioc/mod.ts";

const SIMPLE_COLOUR = /^#[\da-f]{6}$/i;
const LONGEST = 64;

/** An opaque CSS colour as `#rrggbb`, or nothing for any other text. */
export function toSimpleColour(text: string): Awaitable<string | undefined> {
  if (SIMPLE_COLOUR.test(text)) return text.toLowerCase();
  return text.length > LONGEST ? undefined : parseCssColour(text);
}

/** A colour picker sends only `#rrggbb`, so the parser is seldom loaded. */
async function parseCssColour(text: string): Promise<string | undefined> {
  const { colord, extend } = await import("colord");
  const names = await import("colord/plugins/names");
  extend([names.default as unknown as Parameters<typeof extend>[0][0]]);
  const colour = colord(text);
  return colour.isValid() && colour.alpha() === 1 ? colour.toHex() : undefined;
}
