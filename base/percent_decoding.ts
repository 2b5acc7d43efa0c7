/** The text that percent-encoded UTF-8 stands for, or nothing if it is malformed. */
export function percentDecoded(text: string): string | undefined {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return undefined;
  }
}
