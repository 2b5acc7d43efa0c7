import { malformed, tooManyFields } from "./body_limits.ts";

/** Parses a form. `URLSearchParams` would let bad percent-encoding pass as U+FFFD. */
export function parseUrlEncoded(text: string, maxFields: number): FormData {
  const form = new FormData();
  let count = 0;
  for (const [pair] of text.matchAll(/[^&]+/g)) {
    if (++count > maxFields) throw tooManyFields(maxFields);
    const equals = pair.indexOf("=");
    if (equals < 0) form.append(decode(pair), "");
    else {form.append(
        decode(pair.slice(0, equals)),
        decode(pair.slice(equals + 1)),
      );}
  }
  return form;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll("+", " "));
  } catch {
    throw malformed("percent-encoded UTF-8");
  }
}
