import { andThen } from "../base/awaitable.ts";
import { printContent, trustedHtml } from "../efan/internal.ts";
import type { Message } from "./messages.ts";

/** `${name}`. Its one group is the name. */
export const PLACEHOLDER = /\$\{\s*([\p{L}\p{N}_]+)\s*\}/gu;

/**
 * Fills placeholders in one pass, so that a value is never read as one. One that
 * `valueOf` has nothing for stays. The result is `Html` if `isMarkup`.
 */
export function fillPlaceholders(
  template: Message,
  valueOf: (name: string) => Message | undefined,
  isMarkup: boolean,
): Message {
  const filled = (name: string): Message => valueOf(name) ?? `\${${name}}`;
  // Once it is split, text and the names of placeholders take turns.
  if (typeof template === "string" && !isMarkup) {
    if (!template.includes("${")) return template;
    return template.split(PLACEHOLDER).reduce((text, piece, index) =>
      text + (index % 2 ? filled(piece) : piece)
    );
  }
  const pieces = andThen(
    printContent(template),
    (markup) =>
      printContent(
        markup.split(PLACEHOLDER).map((piece, index) =>
          index % 2 ? filled(piece) : trustedHtml(piece)
        ),
      ),
  );
  return trustedHtml(pieces);
}
