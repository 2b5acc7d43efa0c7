const SPECIAL = /[&<>"'\r\0]/;

/** Escapes text for element content or a quoted attribute value. */
export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? replaceSpecials(text) : text;
}

function replaceSpecials(text: string): string {
  let escaped = "";
  let from = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 62) continue;
    const reference = referenceFor(code);
    if (reference === undefined) continue;
    escaped += text.slice(from, index) + reference;
    from = index + 1;
  }
  return escaped + text.slice(from);
}

function referenceFor(code: number): string | undefined {
  switch (code) {
    case 38:
      return "&amp;";
    case 60:
      return "&lt;";
    case 62:
      return "&gt;";
    case 34:
      return "&quot;";
    case 39:
      return "&#39;";
    // A parser turns a bare carriage return into a line feed.
    case 13:
      return "&#13;";
    // HTML has no way to spell a null character.
    case 0:
      return "\uFFFD";
  }
}
