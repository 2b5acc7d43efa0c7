import { nearest } from "../../../base/suggestions.ts";
import type { ParsedTemplate } from "../../../efan/internal.ts";
import { PageCatalog, StaticMounts } from "../../../pillow/internal.ts";
import { SiteUrls } from "../../../pillow/mod.ts";
import { withoutComments } from "../code_text.ts";
import { type Attribute, attributesIn, markupOf, unquoted } from "../markup.ts";
import { placeIn, type Problem } from "../problem.ts";
import type { OpenTemplate } from "../templates.ts";
import { ifSound, type Workspace } from "../workspace.ts";
import { pathsIn, pathsInCalls, type WrittenPath } from "../written_paths.ts";

// Middleware or a proxy may answer any path. So one that is written out is
// doubted only if it is nearly a page's, and no other code names it.

const TAKES_URL =
  /^(?:href|(?:form)?action|(?:data-)?hx-(?:get|post|put|patch|delete))$/i;
const LOADS_URL = /^(?:src|poster)$/i;
const CHARACTER_REFERENCE = /&#\w+;?|&\w+;/g;

/** The links and forms of a template whose path is a page's, misspelt or without the prefix. */
export function misspeltLinks(
  { parsed, placeOfLine }: OpenTemplate,
  workspace: Workspace,
): Problem[] {
  const { script, source } = parsed;
  const problem = (offset: number, message: string | undefined): Problem[] =>
    message ? [{ message, at: placeOfLine(source.locate(offset)) }] : [];
  const inAttributes = [...attributesIn(markupOf(parsed))].flatMap(
    (attribute) => {
      const { name, offset } = attribute;
      const isLink = TAKES_URL.test(name);
      if (!isLink && !LOADS_URL.test(name)) return [];
      return urlsOf(attribute, parsed).flatMap((url) =>
        problem(
          offset,
          lackOfPrefix(url, workspace) ??
            (isLink ? slipIn(url, workspace) : undefined),
        )
      );
    },
  );
  const inCalls = pathsInCalls(withoutComments(script.code)).flatMap((path) =>
    problem(script.sourceOffset(path.start), objectionTo(path, workspace))
  );
  return [...inAttributes, ...inCalls];
}

/** The same for the redirects and URLs that the application's modules make. */
export function misspeltRedirects(workspace: Workspace): Problem[] {
  return [...workspace.sources.documents.values()].flatMap((document) =>
    pathsInCalls(withoutComments(document.text)).flatMap((path) => {
      const message = objectionTo(path, workspace);
      return message ? { message, at: placeIn(document, path.start) } : [];
    })
  );
}

/** What an attribute's value may be. A `%` in it may be anything. */
function urlsOf(attribute: Attribute, { tokens }: ParsedTemplate): string[] {
  const { name, value, offset } = attribute;
  const url = unquoted(attribute);
  if (!/^%+$/.test(url)) return [url.replace(CHARACTER_REFERENCE, "%")];
  const end = offset + name.length + "=".length + value.length;
  const [tag, another] = tokens.filter(({ kind, start }) =>
    kind !== "text" && offset < start && start < end
  );
  if (tag?.kind !== "eval" || another) return [];
  return pathsIn(tag.content, { start: 0, end: tag.content.length })
    .map(({ url }) => url);
}

function objectionTo(
  { url, getsPrefix }: WrittenPath,
  workspace: Workspace,
): string | undefined {
  return getsPrefix
    ? slipIn(prefixOf(workspace) + url, workspace)
    : lackOfPrefix(url, workspace) ?? slipIn(url, workspace);
}

function lackOfPrefix(url: string, workspace: Workspace): string | undefined {
  const prefix = prefixOf(workspace);
  const [path] = url.split(/[?#]/);
  const isOutside = /^\/[^/]/.test(path) &&
    !`${path}/`.toLowerCase().startsWith(`${prefix.toLowerCase()}/`);
  if (!isOutside) return undefined;
  const segments = segmentsOf(path);
  // The rest of the host is another site's, so a page that takes any path proves nothing.
  const isPage = patternsOf(workspace).some((pattern) =>
    pattern.length === segments.length && pattern[0] !== "*" &&
    pattern.every((each, index) => each === "*" || each === segments[index])
  );
  return isPage || isFile(path, workspace)
    ? `This path leads outside the app, as "pillow.prefix" is "${prefix}". Put that before it, or use "${
      isPage ? "toClientUrl" : "asset"
    }"`
    : undefined;
}

function slipIn(url: string, workspace: Workspace): string | undefined {
  const prefix = prefixOf(workspace);
  if (!url.startsWith(`${prefix}/`) || url.startsWith("//")) return undefined;
  const [path] = url.slice(prefix.length).split(/[?#]/);
  const segments = segmentsOf(path);
  const patterns = patternsOf(workspace);
  // A "%" is an escape or stands for a value, and may be anything.
  const slipsFrom = (pattern: string[]) =>
    segments.flatMap((written, index) =>
      written.includes("%") || ["*", written].includes(pattern[index])
        ? []
        : { written, wanted: pattern[index] }
    );
  // A value at the end may be several segments.
  const mayBe = (pattern: string[]): boolean =>
    (pattern.length === segments.length ||
      (pattern.length > segments.length && path.endsWith("%"))) &&
    slipsFrom(pattern).length === 0;
  if (patterns.some(mayBe)) return undefined;
  const candidates = patterns.filter(({ length }) =>
    length === segments.length
  );
  for (const [{ written, wanted }, another] of candidates.map(slipsFrom)) {
    if (another || !nearest(written, [wanted], 2)) continue;
    if (isNamedInCode(written, workspace) || isFile(path, workspace)) break;
    return `No page has "${written}" in its URL there. Did you mean "${wanted}"?`;
  }
}

function prefixOf({ scope }: Workspace): string {
  return ifSound(scope, SiteUrls)?.prefix ?? "";
}

function patternsOf({ scope }: Workspace): string[][] {
  const paths = ifSound(scope, PageCatalog)?.paths ?? [];
  return paths.map(({ pattern }) => segmentsOf(pattern));
}

function segmentsOf(path: string): string[] {
  return path.toLowerCase().split("/").filter(Boolean);
}

/** To link to a path is not to answer it. */
function isNamedInCode(segment: string, { sources }: Workspace): boolean {
  const word = `["'\`/](?i:${RegExp.escape(segment)})(?![\\w-])`;
  return sources.documents.values().some((document) =>
    sources.find(word, document.url).some(({ line, column = 1 }) => {
      const at = document.offsetOf({ line: line - 1, character: column - 1 });
      return !pathsInCalls(withoutComments(document.text))
        .some(({ start, end }) => start <= at && at < end);
    })
  );
}

function isFile(path: string, { scope }: Workspace): boolean {
  return !!ifSound(scope, StaticMounts)?.hashOf(path);
}
