import type { AttributeName } from "../attributes.ts";

const LENGTHS = ["minLength", "maxLength"] as const;
const TEXT = [...LENGTHS, "pattern", "placeholder"] as const;
const RANGE = ["min", "max", "step"] as const;

const CONSTRAINTS = new Map<string, readonly AttributeName[]>([
  ["text", TEXT],
  ["search", TEXT],
  ["tel", TEXT],
  ["url", TEXT],
  ["email", TEXT],
  ["password", TEXT],
  // No browser checks a hidden input, but the server still can.
  ["hidden", [...LENGTHS, "pattern"]],
  ["textarea", [...LENGTHS, "placeholder"]],
  ["number", [...RANGE, "placeholder"]],
  ["range", RANGE],
  ["date", RANGE],
  ["month", RANGE],
  ["week", RANGE],
  ["time", RANGE],
  ["datetime-local", RANGE],
  ["color", []],
  ["checkbox", []],
  ["radio", []],
  ["select", []],
  ["file", ["accept", "maxSize"]],
  ["fieldset", []],
]);

/** The types that have a built-in skin. */
export const INPUT_TYPES: readonly string[] = [...CONSTRAINTS.keys()];

/** Whether HTML gives an attribute a meaning on a type. A custom type counts as text. */
export function appliesTo(type: string, attribute: AttributeName): boolean {
  return (CONSTRAINTS.get(type) ?? TEXT as readonly string[])
    .includes(attribute);
}

/** What stands for a checkbox that is not ticked. */
export const UNTICKED = /^(false|off|)$/i;

const SINGLE_LINE = new Set("text search tel url email password".split(" "));

/** Cleans text as the control itself would, and trims it unless it is a password. */
export function cleanText(type: string, typed: string): string {
  const text = typed.includes("\n") || typed.includes("\r")
    ? typed.replace(/\r\n?|\n/g, SINGLE_LINE.has(type) ? "" : "\n")
    : typed;
  if (type === "password") return text;
  if (type === "email" && text.includes(",")) {
    return text.split(",").map(trim).join(",");
  }
  return type === "datetime-local" ? trim(text).replace(" ", "T") : trim(text);
}

/** Unlike `String.trim`, this keeps a no-break space, as browsers do. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}
