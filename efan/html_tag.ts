import { escapeHtml } from "./escape_html.ts";
import { type Eventual, Html, markupOf, trustedHtml } from "./html.ts";

/** Builds markup, escaping each value. */
export function html(
  strings: TemplateStringsArray,
  ...values: unknown[]
): Html {
  return trustedHtml(
    join(strings.flatMap((text, index) => [text, print(values[index])])),
  );
}

function print(value: unknown): Eventual {
  if (value instanceof Html) return markupOf(value);
  if (value instanceof Promise) return value.then(print);
  if (Array.isArray(value)) return join(value.map(print));
  return escapeHtml(String(value ?? ""));
}

function join(parts: Eventual[]): Eventual {
  return parts.every((part) => typeof part === "string")
    ? parts.join("")
    : Promise.all(parts).then((texts) => texts.join(""));
}
