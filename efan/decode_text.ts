/** Reads UTF-8, UTF-16 that has a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second, third] = bytes;
  if (first === 0xFF && second === 0xFE) return decode("utf-16le", bytes);
  if (first === 0xFE && second === 0xFF) return decode("utf-16be", bytes);
  if (first === 0xEF && second === 0xBB && third === 0xBF) {
    return decode("utf-8", bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decode("windows-1252", bytes);
  }
}

function decode(encoding: string, bytes: Uint8Array): string {
  return new TextDecoder(encoding).decode(bytes);
}
