import { Efan, EfanCompileError } from "@bedstead/bedstead/efan";
import { assertEquals, assertThrows } from "@std/assert";

const efan = new Efan();

// A "§" in a case stands for the next value.
export function compile(markup: string) {
  let index = 0;
  const source = markup.replaceAll("§", () => `<%= ctx[${index++}] %>`);
  return efan.compile(source, { html: true });
}

export function prints(...cases: [string, unknown[], string][]) {
  for (const [markup, values, expected] of cases) {
    assertEquals(compile(markup).render(values), expected);
  }
}

export function refuses(...cases: string[][]) {
  for (const [markup, reason] of cases) {
    assertThrows(() => compile(markup), EfanCompileError, reason, markup);
  }
}
