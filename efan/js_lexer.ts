/**
 * Where a run of JavaScript has got to. The scanner uses it to find the end of
 * a tag, and escaping to learn whether a value lands in a string.
 */
export interface JsState {
  mode: "code" | "'" | '"' | "`" | "regex" | "class" | "line" | "block";
  /** A character whose meaning depends on the next one. */
  pending: string;
  /** Open brackets: `(`, `{`, `$` for `${`, and `h` for the head of an `if`. */
  nest: string;
  /** The word being read, while it is short enough to be a keyword. */
  word: string;
  /** The last character or keyword of code, which decides what `/` means. */
  last: string;
  /** Whether something was read that only a parser could be sure of. */
  unsure: boolean;
}

const WORD = /[\p{ID_Continue}$#\uD800-\uDFFF]/u;
const LINE_END = /[\n\r\u2028\u2029]/;
const HEADS = new Set(["if", "while", "for", "with"]);
const KEYWORDS = new Set([
  ...HEADS,
  ..."await case delete do else in instanceof new of return throw typeof void yield"
    .split(" "),
]);
const KEYWORD_STARTS = new Set(
  [...KEYWORDS].flatMap((word) =>
    [...word].map((_, n) => word.slice(0, n + 1))
  ),
);
const OPERAND = "operand";
const MAX_NESTING = 2048;

/** The state before any code. */
export function startJs(): JsState {
  return {
    mode: "code",
    pending: "",
    nest: "",
    word: "",
    last: "",
    unsure: false,
  };
}

/** Whether a `%` here would be in a string, a regular expression or a block comment. */
export function isInLiteral(js: JsState): boolean {
  if (js.mode !== "code") return js.mode !== "line";
  return js.pending === "/" && js.last !== OPERAND;
}

/** Whether the code so far ends in something that a `(` or a `[` would continue. */
export function endsInOperand(js: JsState): boolean {
  return js.last === OPERAND || js.last === "}";
}

/** Moves the state past one character. */
export function feedJs(js: JsState, char: string): void {
  const pending = js.pending;
  js.pending = "";
  switch (js.mode) {
    case "code":
      if (pending !== "/") return feedCode(js, char);
      if (char === "/") js.mode = "line";
      else if (char === "*") js.mode = "block";
      else {
        readSlash(js);
        feedJs(js, char);
      }
      return;
    case "line":
      if (LINE_END.test(char)) js.mode = "code";
      return;
    case "block":
      if (pending === "*" && char === "/") js.mode = "code";
      else if (char === "*") js.pending = char;
      return;
    default:
      return feedLiteral(js, char, pending);
  }
}

function readSlash(js: JsState): void {
  // After "}" it divides an object or starts a statement; the second is usual.
  if (js.last === "}") js.unsure = true;
  if (js.last === OPERAND) js.last = "/";
  else js.mode = "regex";
}

function feedLiteral(js: JsState, char: string, pending: string): void {
  if (pending === "\\") {
    if (char === "\r") js.pending = char;
  } else if (pending === "\r" && char === "\n") return;
  else if (char === "\\") js.pending = char;
  else if (char === (js.mode === "regex" ? "/" : js.mode)) {
    js.mode = "code";
    js.last = OPERAND;
  } else if (js.mode === "`") {
    if (char === "$") js.pending = char;
    else if (pending === "$" && char === "{") {
      js.mode = "code";
      js.last = "{";
      open(js, "$");
    }
  } else if (char === "\n" || char === "\r") {
    js.mode = "code";
    js.unsure = true;
  } else if (js.mode === "regex" && char === "[") js.mode = "class";
  else if (js.mode === "class" && char === "]") js.mode = "regex";
}

function feedCode(js: JsState, char: string): void {
  if (WORD.test(char)) {
    const word = js.word + char;
    js.word = js.last !== "." && KEYWORD_STARTS.has(word) ? word : OPERAND;
    return;
  }
  if (js.word !== "") {
    const continuesHead = js.last === "for" && js.word === "await";
    if (!continuesHead) js.last = KEYWORDS.has(js.word) ? js.word : OPERAND;
    js.word = "";
  }
  if (char === "/") js.pending = char;
  else if (char === "'" || char === '"' || char === "`") js.mode = char;
  else if (char.trim() !== "") js.last = readPunctuation(js, char);
}

function readPunctuation(js: JsState, char: string): string {
  switch (char) {
    case "(":
      open(js, HEADS.has(js.last) ? "h" : char);
      return char;
    case "{":
      open(js, char);
      return char;
    case ")":
      return close(js) === "h" ? ";" : OPERAND;
    case "}":
      if (close(js) === "$") js.mode = "`";
      return char;
    case "]":
      return OPERAND;
    case "!":
      return js.last === "<" ? "<!" : ";";
    case "+":
    case "-":
      // In a browser, "<!--" starts a comment.
      if (js.last === "<!" && char === "-") js.unsure = true;
      return js.last === char ? OPERAND : char;
    case ".":
    case "<":
      return char;
    default:
      return ";";
  }
}

function open(js: JsState, bracket: string): void {
  if (js.nest.length < MAX_NESTING) js.nest += bracket;
  else js.unsure = true;
}

function close(js: JsState): string {
  const bracket = js.nest.slice(-1);
  js.nest = js.nest.slice(0, -1);
  return bracket;
}
