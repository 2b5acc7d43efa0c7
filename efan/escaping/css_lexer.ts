/** Where a run of CSS has got to. */
export interface CssState {
  mode: "code" | "'" | '"' | "url" | "comment";
  /** A character whose meaning depends on the next one. */
  pending: string;
  /** The word being read, while it could be `url` or `@import`. */
  word: string;
  /** Whether nothing but `url(` and a quote comes before. */
  urlStart: boolean;
  /** Whether this is an `@import` rule. */
  importing: boolean;
}

/** The state before any CSS. */
export function startCss(): CssState {
  return {
    mode: "code",
    pending: "",
    word: "",
    urlStart: false,
    importing: false,
  };
}

/** Moves the state past one character. */
export function feedCss(css: CssState, char: string): void {
  const { mode, pending } = css;
  css.pending = "";
  if (mode === "comment") {
    if (pending === "*" && char === "/") css.mode = "code";
    else if (char === "*") css.pending = char;
  } else if (pending === "\\") css.urlStart = false;
  else if (char === "\\") css.pending = char;
  else if (mode === "code") feedCode(css, char, pending);
  else if (mode === "url" && css.urlStart && (char === '"' || char === "'")) {
    css.mode = char;
  } else {
    if (char.trim() !== "") css.urlStart = false;
    const ends = mode === "url" ? char === ")" : char === mode || char === "\n";
    if (ends) css.mode = "code";
  }
}

function feedCode(css: CssState, char: string, pending: string): void {
  const previous = css.word;
  const word = previous + char.toLowerCase();
  css.word = "url".startsWith(word) || "@import".startsWith(word) ? word : "";
  if (word === "@import") css.importing = true;
  else if (char === ";") css.importing = false;
  else if (char === "/") css.pending = char;
  else if (char === "*" && pending === "/") css.mode = "comment";
  else if (char === '"' || char === "'") css.mode = char;
  else if (char === "(" && previous === "url") {
    css.mode = "url";
    css.urlStart = true;
  }
}
