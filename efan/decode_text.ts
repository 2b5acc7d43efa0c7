import { EfanParseError } from "./errors.ts";
import { Source } from "./source.ts";

const UNREADABLE = "\uFFFD";

/**
 * Reads UTF-8, UTF-16 that has a byte-order mark, or else Windows-1252. A file
 * that is damaged, or in two encodings at once, is refused.
 */
export function decodeText(bytes: Uint8Array, name: string): string {
  const marked = markedEncoding(bytes);
  const encoding = marked ?? "utf-8";
  const refuse = (text: string, char: string, reason: string) =>
    new EfanParseError(
      `${reason}. Save the file as UTF-8`,
      new Source(name, text).locate(text.indexOf(char)),
    );

  if (marked === undefined && looksLikeUtf16(bytes)) {
    const text = new TextDecoder().decode(bytes).replaceAll("\0", "");
    throw refuse(text, "", "This looks like UTF-16 with no byte-order mark");
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    if (marked === undefined && !isMostlyUtf8(text)) {
      return new TextDecoder("windows-1252").decode(bytes);
    }
    const reason = `A byte on this line is not ${encoding.toUpperCase()}`;
    throw refuse(text, UNREADABLE, `${reason}, though the rest is`);
  }
}

function markedEncoding(
  [first, second, third]: Uint8Array,
): string | undefined {
  if (first === 0xFF && second === 0xFE) return "utf-16le";
  if (first === 0xFE && second === 0xFF) return "utf-16be";
  if (first === 0xEF && second === 0xBB && third === 0xBF) return "utf-8";
}

function looksLikeUtf16(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, 256);
  const zeros = start.filter((byte) => byte === 0).length;
  return zeros > 1 && zeros * 4 > start.length;
}

// Two characters of Windows-1252 can pass for one of UTF-8, but seldom do.
function isMostlyUtf8(text: string): boolean {
  const beyondAscii = text.replace(/\p{ASCII}+/gu, "");
  const readable = beyondAscii.replaceAll(UNREADABLE, "").length;
  return readable * 2 >= beyondAscii.length;
}
