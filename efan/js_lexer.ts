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
  /** Whether a line has ended since then, and perhaps a statement with it. */
  newLine: boolean;
  /** Whether a division on this line could be a regular expression instead. */
  mayBeRegex: boolean;
  /** Whether something was read that only a parser could be sure of. */
  unsure: boolean;
}

const WORD = /[\p{ID_Continue}$#\u200C\u200D\uD800-\uDFFF\uFFFD]/u;
const LINE_END = /[\n\r\u2028\u2029]/;
const HEADS = new Set(["if", "while", "for", "with"]);
/** What may be followed by a division as well as by a regular expression. */
const AMBIGUOUS = new Set(["}", "await", "of", "yield", "unknown"]);
const KEYWORDS = new Set([
  ...HEADS,
  ..."await break case continue debugger default delete do else extends in instanceof new of return throw typeof void yield"
    .split(" "),
]);
const KEYWORD_STARTS = new Set(
  [...KEYWORDS].flatMap((word) =>
    [...word].map((_, n) => word.slice(0, n + 1))
  ),
);
const OPERAND = "operand";
const NUMBER = "number";
/** A dot after a number: its decimal point, or the start of a member. */
const POINT = "point";
const MAX_NESTING = 2048;

/** The state before any code. */
export function startJs(): JsState {
  return {
    mode: "code",
    pending: "",
    nest: "",
    word: "",
    last: "",
    newLine: true,
    mayBeRegex: false,
    unsure: false,
  };
}

/** Whether a `%` here would be in a string, a regular expression or a block comment. */
export function isInLiteral(js: JsState): boolean {
  if (js.mode !== "code") return js.mode !== "line";
  return js.pending === "/" && !divides(js);
}

/** Whether the code so far ends in something that a `(` or a `[` would continue. */
export function endsInOperand(js: JsState): boolean {
  return divides(js) || js.last === "}";
}

/** Moves the state past a character that could be anything. */
export function feedUnknown(js: JsState): void {
  if (js.mode === "code") js.last = "unknown";
}

/** Moves the state past one character. */
export function feedJs(js: JsState, char: string): void {
  const pending = js.pending;
  js.pending = "";
  // A regular expression ends on its own line, so only a second "/" makes one.
  if (js.mayBeRegex && char === "/") js.unsure = true;
  if (LINE_END.test(char) && pending !== "/") {
    js.mayBeRegex = false;
    if (js.mode === "line" || js.mode === "block") js.newLine = true;
  }
  switch (js.mode) {
    case "code":
      if (pending !== "/") return feedCode(js, char, pending);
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

function divides({ last }: JsState): boolean {
  return last === OPERAND || last === POINT;
}

function readSlash(js: JsState): void {
  if (AMBIGUOUS.has(js.last)) js.unsure = true;
  if (divides(js)) {
    js.mayBeRegex ||= js.newLine;
    js.last = "/";
  } else js.mode = "regex";
  js.newLine = false;
}

function feedLiteral(js: JsState, char: string, pending: string): void {
  if (pending === "\\") {
    if (char === "\r") js.pending = char;
  } else if (pending === "\r" && char === "\n") return;
  else if (char === "\\") js.pending = char;
  else if (char === (js.mode === "regex" ? "/" : js.mode)) {
    js.mode = "code";
    js.last = OPERAND;
    js.newLine = false;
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

function feedCode(js: JsState, char: string, pending: string): void {
  if (pending === "+" || pending === "-") {
    if (char === pending) return readIncrement(js, char);
    js.last = pending;
    js.newLine = false;
  }
  if (startsOddity(js, char, pending)) js.unsure = true;
  if (WORD.test(char)) {
    js.word = extendWord(js, char);
    js.newLine = false;
    return;
  }
  const followsNumber = js.word === NUMBER;
  if (js.word !== "") endWord(js);
  if (char === "/" || char === "+" || char === "-") js.pending = char;
  else if (char === "'" || char === '"' || char === "`") js.mode = char;
  else if (LINE_END.test(char)) js.newLine = true;
  else if (char.trim() !== "") {
    js.last = followsNumber && char === "." ? POINT : readPunctuation(js, char);
    js.newLine = false;
  }
}

// "++" and "--" leave an operand an operand, and an operator an operator.
function readIncrement(js: JsState, char: string): void {
  // In a browser, "<!--" starts a comment.
  if (char === "-" && js.last === "<!") js.unsure = true;
  js.pending = char + char;
  js.last ||= ";";
}

/** An escape in a name, or a comment that starts with "#!" or "-->". */
function startsOddity(js: JsState, char: string, pending: string): boolean {
  return char === "\\" || (char === "!" && js.word === "#") ||
    (pending === "--" && js.newLine && (char === ">" || char === "&"));
}

function extendWord({ word, last }: JsState, char: string): string {
  if (word === NUMBER || (word === "" && /\d/.test(char))) return NUMBER;
  const longer = word + char;
  const matters = longer === "#" || KEYWORD_STARTS.has(longer);
  return matters && last !== "." ? longer : OPERAND;
}

function endWord(js: JsState): void {
  const isKeyword = KEYWORDS.has(js.word);
  if (isKeyword && js.last === POINT) js.unsure = true;
  const continuesHead = js.last === "for" && js.word === "await";
  if (!continuesHead) js.last = isKeyword ? js.word : OPERAND;
  js.word = "";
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
      // In XML, the ";" may be the end of "&lt;".
      return js.last === "<" || js.last === ";" ? "<!" : char;
    case ">":
      return js.last === "=" ? "=>" : char;
    case ".":
      return js.last === "." ? ".." : js.last === ".." ? "..." : char;
    default:
      return char;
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
