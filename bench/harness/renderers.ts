import { timeCalls, type Work } from "./calls.ts";
import type { Costs } from "./rounds.ts";
import { assertSameMarkup } from "./same_markup.ts";

/** Renders a document anew. */
export type Render = () => string | Promise<string>;

const encoder = new TextEncoder();

/**
 * Checks that renderers agree, and times them. Encoding is part of the work:
 * until then a string is a tree of pieces, which somebody still has to join.
 */
export async function timeRenderers(
  sides: Readonly<Record<string, Render>>,
): Promise<Costs> {
  const outputs: Record<string, string> = {};
  const work: Record<string, Work> = {};
  for (const [name, render] of Object.entries(sides)) {
    outputs[name] = await render();
    work[name] = encoded(render);
  }
  assertSameMarkup(outputs);
  return await timeCalls(work);
}

/** The work of rendering to UTF-8. */
export function encoded(render: Render): Work {
  return () => {
    const text = render();
    return typeof text === "string"
      ? encoder.encode(text)
      : text.then((ready) => encoder.encode(ready));
  };
}
