// Only references to ASCII can change how a script, a style or a URL is read.
const ASCII_NAMES = new Map<string, string>(
  Object.entries({
    "\t": "Tab",
    "\n": "NewLine",
    "!": "excl",
    '"': "quot QUOT",
    "#": "num",
    "$": "dollar",
    "%": "percnt",
    "&": "amp AMP",
    "'": "apos",
    "(": "lpar",
    ")": "rpar",
    "*": "ast midast",
    "+": "plus",
    ",": "comma",
    ".": "period",
    "/": "sol",
    ":": "colon",
    ";": "semi",
    "<": "lt LT",
    "=": "equals",
    ">": "gt GT",
    "?": "quest",
    "@": "commat",
    "[": "lsqb lbrack",
    "\\": "bsol",
    "]": "rsqb rbrack",
    "^": "Hat",
    "_": "lowbar UnderBar",
    "`": "grave DiacriticalGrave",
    "{": "lcub lbrace",
    "|": "verbar vert VerticalLine",
    "}": "rcub rbrace",
    " ": "nbsp",
  }).flatMap(([char, names]) =>
    names.split(" ").map((name) => [`&${name}`, char] as const)
  ),
);
const NUMERIC = /^&#(?:x([\da-f]+)|(\d+))(.*)$/i;
const NEEDS_NO_SEMICOLON = /^&(?:amp|AMP|lt|LT|gt|GT|quot|QUOT)$/;

/**
 * What an attribute value holds where its source has `reference`, such as
 * `&quot`, and then `next`, the first character that cannot be part of a name.
 * The result covers `next` only if that is a semicolon.
 */
export function decodeReference(reference: string, next: string): string {
  const semicolon = next === ";" ? next : "";
  const numeric = NUMERIC.exec(reference);
  if (numeric !== null) {
    const [, hex, decimal, rest] = numeric;
    const code = hex === undefined ? Number(decimal) : parseInt(hex, 16);
    const char = code > 0 && code <= 0xFFFF
      ? String.fromCharCode(code)
      : "\uFFFD";
    return rest === "" ? char : char + rest + semicolon;
  }
  const ends = next === ";" ||
    (next !== "=" && NEEDS_NO_SEMICOLON.test(reference));
  return (ends ? ASCII_NAMES.get(reference) : undefined) ??
    reference + semicolon;
}
