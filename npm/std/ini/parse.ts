type Scalar = string | number | boolean | null;

export interface ParseOptions {
  reviver?: (key: string, value: Scalar, section?: string) => unknown;
}

/** Parses INI text. Values are converted before the reviver sees them, as in the real package. */
export function parse<T extends object>(
  text: string,
  { reviver }: ParseOptions = {},
): T {
  const document = {};
  let target = document;
  let section: string | undefined;
  for (const [index, untrimmed] of text.split(/\r\n|\r|\n/).entries()) {
    const line = untrimmed.trim();
    const refuse = (what: string) =>
      new SyntaxError(`Unexpected ${what} at line ${index + 1}`);
    if (line === "" || /^(#|;|\/\/)/.test(line)) continue;
    if (line[0] === "[") {
      if (line.at(-1) !== "]") throw refuse("end of INI section");
      section = line.slice(1, -1);
      if (section.trim() === "") throw refuse("empty section name");
      define(document, section, target = {});
      continue;
    }
    const equals = line.indexOf("=");
    // The real pattern's dot does not cross a line or paragraph separator.
    if (equals < 0 || /[\u2028\u2029]/.test(line)) {
      throw refuse(`token ${line[0]} in INI`);
    }
    if (equals === 0) throw refuse("empty key name");
    const key = line.slice(0, equals).trimEnd();
    const value = convert(line.slice(equals + 1).trimStart());
    define(target, key, reviver ? reviver(key, value, section) : value);
  }
  return document as T;
}

function convert(text: string): Scalar {
  if (/^(null|true|false)$/.test(text)) return JSON.parse(text);
  if (text.length > 1 && text[0] === '"' && text.at(-1) === '"') {
    return text.slice(1, -1);
  }
  return Number.isNaN(Number(text)) ? text : Number(text);
}

function define(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    configurable: true,
    enumerable: true,
    writable: true,
  });
}
