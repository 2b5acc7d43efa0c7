import { existsSync } from "@std/fs/exists";
import { fromFileUrl } from "@std/path/from-file-url";
import { filesIn, isModule } from "../../../ioc/internal.ts";
import { type Class, RegistryMeta } from "../../../ioc/mod.ts";
import { pageOptionsOf } from "../../../pillow/internal.ts";
import { abstractMarks } from "../../../xtra/internal.ts";
import {
  itemsAt,
  wholeName,
  withoutComments,
  withoutProse,
} from "../code_text.ts";
import { Document } from "../document.ts";
import { placeIn, type Problem } from "../problem.ts";
import type { Workspace } from "../workspace.ts";

const SCRIPT = /(?<!(?:^|[._])(?:test|spec|bench|d))\.[cm]?[jt]sx?$/;
const SUBCLASS =
  /(?<=(?<!abstract\s)\bclass\s+)[\w$]+(?=\s+extends\s+(?:[\w$]+\.)?([\w$]+))/g;
/** A class with any base, or an object in a constant, up to its brace. */
const DECLARATION =
  /\b(?:(?<!abstract\s)class\s+([\w$]+)(?:\s+extends\s+(?:[\w$]+\.)?([\w$]+))?|const\s+([\w$]+)\s*=)\s*\{/dg;
const MODULE_PART =
  /\b(?:defineServices|onRegistryStartup|onRegistryShutdown)\s*[(:=]|@(?:[\w$]+\.)?(?:Contribute|Advise)\(/;

/** The pages and modules that the application has, but the registry never hears of. */
export function unlistedClasses(workspace: Workspace): Problem[] {
  const { homes, sources, wiring, pages, scope } = workspace;
  const own = [...homes].filter(([, url]) => sources.documents.has(url));
  const listed = scope.serviceByType(RegistryMeta).pods.flatMap(({ types }) =>
    types
  );
  const loaded = own.flatMap(([type, url]) => {
    const { name } = type;
    const isBase = own.some(([other]) => other.prototype instanceof type);
    const isKnown = listed.includes(type) || wiring.knows(type) ||
      pages.some((page) => page.type === type);
    if (isBase || isKnown || abstractMarks.own(type).length > 0) return [];
    const at = sources.inClass(name, "", url);
    // A list may have it only in some environments.
    if (pageOptionsOf(type) && !sources.inList("types", name)) {
      return { message: unlistedPage(name), at };
    }
    return isModule(type) && sources.find(wholeName(name)).length === 1
      ? { message: unlistedModule(name), at }
      : [];
  });
  return [...loaded, ...unusedDeclarations(workspace)];
}

/** The pages that nothing imports, in `pages/` and beside the pages that are listed. */
export function unimportedPages(workspace: Workspace): Problem[] {
  const { scope, pages, homes, sources } = workspace;
  const root = scope.serviceByType(RegistryMeta).appPod?.root;
  if (root?.protocol !== "file:") return [];
  const beside = pages.flatMap(({ type }) => homes.get(type) ?? [])
    .filter((url) => sources.documents.has(url))
    .map((url) => new URL(".", url).href);
  const usual = new URL("pages/", root).href;
  const loaded = [...sources.documents.keys()].map((url) => fromFileUrl(url));
  const documents = new Map<string, Document>();
  for (const folder of new Set([root.href, usual, ...beside])) {
    if (!existsSync(new URL(folder.slice(0, -1)), { isDirectory: true })) {
      continue;
    }
    for (
      const { name, url } of filesIn(new URL(folder), "", folder === usual)
    ) {
      if (!SCRIPT.test(name) || loaded.includes(fromFileUrl(url))) continue;
      documents.set(
        fromFileUrl(url),
        new Document(url.href, Deno.readTextFileSync(url)),
      );
    }
  }
  // They may be the pages of another application in the same folder.
  const isApp = ({ text }: Document) =>
    /\bcreateApp\(|\bnew (?:\w+\.)?Pod\(|\bapp\.with\(/.test(text);
  if (documents.values().some(isApp)) return [];
  return [...documents.values()].flatMap((document) => {
    const code = withoutProse(document.text);
    const page = pageIn(code, workspace);
    const isLoadedLater = sources.find(
      `\\bimport\\([^)]*${RegExp.escape(document.url.split("/").at(-1)!)}`,
    )[0];
    return page && !isLoadedLater && !/@(?:\w+\.)?Abstract\(/.test(code)
      ? { message: unlistedPage(page[0]), at: placeIn(document, page.index) }
      : [];
  });
}

/** The name of the first class that has `@Page`, by any name, or extends a page. */
function pageIn(
  code: string,
  workspace: Workspace,
): RegExpExecArray | undefined {
  const decorator = /\bPage\s+as\s+([\w$]+)/.exec(code)?.[1] ?? "Page";
  const decorated = new RegExp(
    String.raw`(?<=@(?:[\w$]+\.)?${
      RegExp.escape(decorator)
    }\([^]*?\bclass\s+)[\w$]+`,
  );
  return decorated.exec(code) ?? code.matchAll(SUBCLASS)
    .find(([, base]) => isCalled(base, pageOptionsOf, workspace));
}

function unlistedPage(name: string): string {
  return `No pod lists the page "${name}", so it has no URL. Add it to "types", or export it from a file that is there`;
}

function unlistedModule(name: string): string {
  return `Nothing adds the module "${name}", so nothing in it runs. List it in "modules"`;
}

/** The engine frees what nothing refers to, so these are found by their text. */
function unusedDeclarations(workspace: Workspace): Problem[] {
  const { homes, sources } = workspace;
  const documents = [...sources.documents.values()];
  const everything = documents.map(({ text }) => withoutComments(text)).join(
    "\n",
  );
  const mayBeInNamespace = /\*(?:\s+as\s+[\w$]+)?\s+from\s+["']\.|\bimport\(/
    .test(everything);
  return documents.flatMap((document) => {
    const code = withoutProse(document.text);
    return [...code.matchAll(DECLARATION)].flatMap((found) => {
      const name = found[1] ?? found[3];
      const before = code.slice(0, found.index).trimEnd().slice(-7);
      // An expression is used where it stands, and an export may be in a namespace.
      const mayBeUsed = /(?:[[(,=:?>&|]|return|default)$/.test(before) ||
        (before.endsWith("export") && mayBeInNamespace) ||
        homes.keys().some((type) => type.name === name);
      if (mayBeUsed) return [];
      const isPage = isCalled(found[2], pageOptionsOf, workspace);
      if (!isPage && !declaresModule(found, code, workspace)) return [];
      if (everything.split(new RegExp(wholeName(name))).length > 2) return [];
      const [offset] = found.indices![1] ?? found.indices![3]!;
      const message = (isPage ? unlistedPage : unlistedModule)(name);
      return { message, at: placeIn(document, offset) };
    });
  });
}

function declaresModule(
  { 0: head, 1: className, 2: base, index }: RegExpExecArray,
  code: string,
  workspace: Workspace,
): boolean {
  const open = index + head.length - 1;
  const { items, end } = itemsAt(code, open);
  return className
    ? isCalled(base, isModule, workspace) ||
      MODULE_PART.test(code.slice(open, end))
    : items.some(({ start, end }) =>
      code.slice(start, end).search(MODULE_PART) === 0
    );
}

/** Whether a class of this name, and of some kind, has been loaded. */
function isCalled(
  name: string | undefined,
  isOfKind: (type: Class) => unknown,
  { homes }: Workspace,
): boolean {
  return homes.keys().some((type) => type.name === name && isOfKind(type));
}
