import { assertEquals } from "@std/assert";
import { parse, serialize } from "parse5";

/**
 * Throws unless a browser would build the same document from each side's markup.
 * Engines differ in how they spell a quote, and in nothing else that is allowed.
 */
export function assertSameMarkup(
  outputs: Readonly<Record<string, string>>,
): void {
  const [[first, expected], ...others] = Object.entries(outputs);
  for (const [name, markup] of others) {
    assertEquals(
      serialize(parse(markup)),
      serialize(parse(expected)),
      `"${name}" and "${first}" give different documents`,
    );
  }
}
