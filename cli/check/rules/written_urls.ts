import { nearest } from "../../../base/suggestions.ts";
import { PageCatalog, StaticMounts } from "../../../pillow/internal.ts";
import { SiteUrls } from "../../../pillow/mod.ts";
import { withoutComments } from "../code_text.ts";
import { attributesIn, markupOf, unquoted } from "../markup.ts";
import { placeIn, type Problem } from "../problem.ts";
import type { OpenTemplate } from "../templates.ts";
import { ifSound, type Workspace } from "../workspace.ts";

// Middleware or a proxy may answer any path. So one that is written out is
// doubted only if it is nearly a page's, and no other code names it.

const TAKES_URL =
  /^(?:href|(?:form)?action|(?:data-)?hx-(?:get|post|put|patch|delete))$/i;
const REDIRECT = String.raw`\bHttpRedirect\.\w+\(\s*["']`;
const REDIRECTED_TO = new RegExp(`(?<=${REDIRECT})/[^"'\\n]*`, "g");

/** The links and forms of a template whose path is a page's, misspelt. */
export function misspeltLinks(
  { parsed, placeOfLine }: OpenTemplate,
  workspace: Workspace,
): Problem[] {
  return [...attributesIn(markupOf(parsed))].flatMap((attribute) => {
    const message = TAKES_URL.test(attribute.name) &&
      objectionTo(unquoted(attribute), workspace);
    if (!message) return [];
    return { message, at: placeOfLine(parsed.source.locate(attribute.offset)) };
  });
}

/** The same for the redirects of the application's modules. */
export function misspeltRedirects(workspace: Workspace): Problem[] {
  return [...workspace.sources.documents.values()].flatMap((document) =>
    [...withoutComments(document.text).matchAll(REDIRECTED_TO)].flatMap(
      ({ 0: url, index }) => {
        const message = objectionTo(url, workspace);
        return message ? { message, at: placeIn(document, index) } : [];
      },
    )
  );
}

function objectionTo(url: string, workspace: Workspace): string | undefined {
  const prefix = ifSound(workspace.scope, SiteUrls)?.prefix ?? "";
  const paths = ifSound(workspace.scope, PageCatalog)?.paths ?? [];
  if (!url.startsWith(`${prefix}/`) || url.startsWith("//")) return undefined;
  const [path] = url.slice(prefix.length).split(/[?#]/);
  const segments = segmentsOf(path);
  const candidates = paths.map(({ pattern }) => segmentsOf(pattern))
    .filter(({ length }) => length === segments.length)
    .map((pattern) =>
      // A "%" is an escape or stands for a tag, and may be anything.
      segments.flatMap((written, index) =>
        written.includes("%") || ["*", written].includes(pattern[index])
          ? []
          : { written, wanted: pattern[index] }
      )
    );
  if (candidates.some(({ length }) => length === 0)) return undefined;
  for (const [{ written, wanted }, another] of candidates) {
    if (another || !nearest(written, [wanted], 2)) continue;
    if (isNamedInCode(written, workspace) || isFile(path, workspace)) break;
    return `No page has "${written}" in its URL there. Did you mean "${wanted}"?`;
  }
}

function segmentsOf(path: string): string[] {
  return path.toLowerCase().split("/").filter(Boolean);
}

function isNamedInCode(segment: string, { sources }: Workspace): boolean {
  const word = `(?i:${RegExp.escape(segment)})(?![\\w-])`;
  return sources.find(`["'\`/]${word}(?<!${REDIRECT}[^"']*)`).length > 0;
}

function isFile(path: string, { scope }: Workspace): boolean {
  return !!ifSound(scope, StaticMounts)?.hashOf(path);
}
