import { percentDecoded } from "../../../base/percent_decoding.ts";
import { malformed, tooManyFields } from "./body_limits.ts";
import { CHARSET_FIELD, decode, decoderFor } from "./charset.ts";

const DECLARATION = new RegExp(`(?:^|&)${CHARSET_FIELD}=([\\w-]+)`);

/**
 * Parses a form in the charset of its header, or else of its own field.
 * `URLSearchParams` knows only UTF-8, and would let bad bytes pass as U+FFFD.
 */
export function parseUrlEncoded(
  bytes: Uint8Array,
  charset: string | undefined,
  maxFields: number,
): FormData {
  const text = decode(bytes, decoderFor(charset));
  const decoder = decoderFor(charset ?? DECLARATION.exec(text)?.[1]);
  const unescape = decoder.encoding.startsWith("utf-")
    ? unescapeUtf8
    : (part: string) => unescapeLegacy(part, decoder);
  const form = new FormData();
  const pairs = /[^&]+/g;
  const spaced = text.replaceAll("+", " ");
  for (let count = 1, pair; (pair = pairs.exec(spaced)?.[0]); count++) {
    if (count > maxFields) throw tooManyFields(maxFields);
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    form.append(
      unescape(pair.slice(0, equals)),
      unescape(pair.slice(equals + 1)),
    );
  }
  return form;
}

function unescapeUtf8(text: string): string {
  const decoded = percentDecoded(text);
  if (decoded === undefined) throw malformed("percent-encoded UTF-8");
  return decoded;
}

/** In Shift_JIS and its like, the second byte of a character may be sent as a plain letter. */
function unescapeLegacy(text: string, decoder: TextDecoder): string {
  if (/%(?![\da-f]{2})/i.test(text)) throw malformed("percent-encoded text");
  return text.replace(/\p{ASCII}+/gu, (run) => {
    const bytes = Uint8Array.from(
      run.match(/%..|./gs)!,
      (byte) =>
        byte.length > 1 ? parseInt(byte.slice(1), 16) : byte.charCodeAt(0),
    );
    return decode(bytes, decoder);
  });
}
