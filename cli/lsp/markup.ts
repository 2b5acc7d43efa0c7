import { anchorFor, placeOf } from "./anchor.ts";
import type { Query } from "./messages.ts";
import { isSlim, isTemplate } from "./paths.ts";
import { efanSnippets, slimSnippets } from "./snippets.ts";
import { parseAlone } from "./syntax.ts";

const CONTROL_NAME =
  /(?:<|^\s*|;\s*)(?:input|select|textarea)\b[^<>]*[\s([]name=["'`][^"'`]*$/im;

/** Whether the start of a line ends in the name of a form's control. */
export function isInControlName(start: string): boolean {
  return CONTROL_NAME.test(start.replace(/<%.*?%>/g, ""));
}

/** Whether a question is about markup, of which the application knows nothing. */
export function isAboutMarkup(query: Query): boolean {
  const { path, text } = query;
  const place = placeOf(query);
  // Only the application can read a syntax of its own.
  if (!place || !isTemplate(path)) return false;
  const snippets = isSlim(path) ? slimSnippets : efanSnippets;
  return !isInControlName(place.row.slice(0, place.column)) &&
    !snippets(text.slice(0, place.end)) &&
    !anchorFor(place, () => parseAlone(query));
}
