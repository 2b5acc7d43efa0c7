import { markupOf, proseIn } from "../markup.ts";
import type { Problem } from "../problem.ts";
import type { OpenTemplate } from "../templates.ts";
import type { Workspace } from "../workspace.ts";

/** `{{ name }}`, `#{name}` or `${name}`, with any members after the name. */
const IN_BRACES = /(?:\{\{|[#$]\{)\s*(([\w$]+)(?:\.[\w$.]+)?)\s*\}\}?/g;
/** A tag of Django's, Jinja's or Liquid's. */
const STATEMENT =
  /\{%-?\s*(?:if|for|block|extends|include|url|load|static|csrf_token)\b[^%\n]*%\}/g;
/** What Slim makes of `h1 = name` and `h1 == name`. */
const AFTER_ELEMENT = /(?<=>)==? +([\w$]+)(?=[.(<])/g;

/** The values that are written as another template language has them, and so print as text. */
export function foreignInterpolations(
  { parsed, model, placeOfLine }: OpenTemplate,
  { declarations, vocabulary }: Workspace,
): Problem[] {
  if (parsed.language !== "html") return [];
  const { source, names } = parsed;
  const isSlim = source.text !== source.original;
  const prose = proseIn(markupOf(parsed));
  const values = new Set([
    ...declarations.chainOf(model.type).flatMap(({ symbol }) =>
      symbol.children
    ),
    ...names.uses.keys().filter((node) => node.type === "Identifier"),
  ].map(({ name }) => name));
  const used = new Set(
    [...names.free, ...[...names.uses.values()].flat()].map(({ name }) => name),
  );
  const problem = (offset: number, message: string): Problem => ({
    message,
    at: placeOfLine(source.locate(offset)),
  });

  // A value that the template hands on may be for a script, such as Vue, to print.
  const inBraces = [...prose.matchAll(IN_BRACES)]
    .filter(([, , name]) => values.has(name) && !used.has(name))
    .filter(([written]) => !(isSlim && written.startsWith("$")))
    .map(({ 0: written, 1: path, index }) =>
      problem(
        index,
        `${written} is printed as it is. Write ${
          isSlim ? `\${${path}}` : `<%= ${path} %>`
        }`,
      )
    );
  const afterElements = [...isSlim ? prose.matchAll(AFTER_ELEMENT) : []]
    .filter(([, name]) =>
      values.has(name) || name === "renderBody" ||
      vocabulary.helpers.has(name) || vocabulary.libraries.has(name)
    )
    .map(({ index }) =>
      problem(
        index,
        'After a space, this is printed as it is. Write "; ==" right after the element',
      )
    );
  const statements = [...prose.matchAll(STATEMENT)].map(({ 0: tag, index }) =>
    problem(
      index,
      `${tag} is printed as it is. Write JavaScript, as in ${
        isSlim ? '"- if (user)"' : "<% if (user) { %>"
      }`,
    )
  );
  return [...inBraces, ...afterElements, ...statements];
}
