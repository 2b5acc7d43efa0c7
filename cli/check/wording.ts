import { nearest } from "../../base/suggestions.ts";
import { itemsAt } from "./code_text.ts";
import { BODY_MARK } from "./insertions.ts";
import type { Diagnostic } from "./type_checker.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** Errors that mean nothing in a template, which is plain JavaScript. */
const IRRELEVANT = new Set([
  ...[2341, 2445, 2446], // A private or protected member.
  ...[2683, 2775, 4111], // A missing annotation, or a rule of style.
  ...[6133, 6192, 6196, 6198, 6199], // An unused name.
  2695, // The left of a comma does nothing.
]);

/** Whether an error in a template's program is one in the template. */
export function matters({ code, message }: Diagnostic): boolean {
  if (typeof code === "string") return true;
  // The seven thousands are about an implicit "any" and about unreachable code.
  if (IRRELEVANT.has(code) || (code >= 7000 && code < 8000)) return false;
  // The parameters of a TemplateBody are "never", and may be anything.
  return !/ on type 'never'\.$|^Type 'never' must have/.test(message);
}

/** A message of the checker's, without the names of generated code. `code` is the program from the error on. */
export function reword(
  { message }: Diagnostic,
  code: string,
  libraries: Vocabulary["libraries"],
): string {
  const [, name, owner] =
    /^Property '(.+?)' does not exist on type '(.+?)'\.$/.exec(message) ??
      /^Property '(.+?)' does not exist on type '(\$\$Library_.+?)'/
        .exec(message) ??
      [];
  const library = owner?.match(/^\$\$Library_(.+)/)?.[1];
  if (library !== undefined) {
    const hint = suggestComponent(name, libraries) ??
      `It has ${
        [...libraries.get(library)!.members].join(", ") || "no components"
      }`;
    return `The library "${library}" has no "${name}". ${hint}`;
  }
  if (/^render\p{Lu}/u.test(name ?? "")) {
    return `${message} ${suggestComponent(name, libraries) ?? ""}`.trimEnd();
  }
  if (/^Argument of type .* parameter of type '\$\$Body/.test(message)) {
    return "Too many arguments: only a body may follow the parameters";
  }
  if (/^Expected .* arguments, but got/.test(message) && endsInBody(code)) {
    return `${message} A function with template text is the body, not an argument`;
  }
  return withoutGeneratedNames(message);
}

/** Whether some code starts with a call of a component that is given a body. */
function endsInBody(code: string): boolean {
  const open = /^(?:[\w$]+\s*\.\s*)*render[\w$]+\s*(?=\()/.exec(code)?.[0]
    .length;
  const last = open && itemsAt(code, open).items.at(-1);
  return !!last && code.startsWith(BODY_MARK, last.start);
}

/** A message of the checker's about a module, whose code from the error on is `code`. */
export function rewordInModule({ message }: Diagnostic, code: string): string {
  const name = /^@?(?:[\w$]+\.)?(PageQuery|PageContext)\(\s*\)/.exec(code)?.[1];
  return name && /\bdecorator\b/i.test(message)
    ? `With no value type, @${name}() gives text. Give it the field's, as in @${name}(z.int())`
    : message;
}

/** What the checker says, as if no code had been generated. */
export function withoutGeneratedNames(text: string): string {
  return text.replace(/\$\$Library_|\$\$types\.|\$\$Helpers\./g, "")
    .replace(/\$\$Body/g, "TemplateBody")
    .replace(/import\("[^"]*\$\$\w+\.[jt]s"\)\./g, "");
}

function suggestComponent(
  name: string,
  libraries: Vocabulary["libraries"],
): string | undefined {
  const known = new Map(
    [...libraries].flatMap(([library, { members }]) =>
      [...members].map((
        member,
      ) => [member.slice("render".length), `${library}.${member}`])
    ),
  );
  const closest = nearest(name.replace(/^render/, ""), known.keys());
  return closest && `Did you mean "${known.get(closest)}"?`;
}
