import type { PageModel } from "../../../pillow/internal.ts";
import { wholeName } from "../code_text.ts";
import type { Code } from "../suspicions.ts";
import type { Workspace } from "../workspace.ts";

const ARGUMENTS = String.raw`(?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
const DOT = String.raw`[\s!?]*\.\s*`;
const OWN = String.raw`(?<own>inject\(\s*PageMeta\s*\))`;
const GET = String.raw`\.get\(\s*(?:[\w$]+\.)?(?<page>[\w$]+)${ARGUMENTS}`;
const RECEIVER = new RegExp(
  String
    .raw`(?:${OWN}|${GET}|(?<![\w$#])(?<!(?<!\bthis)${DOT})(?<name>#?[\w$]+))` +
    String.raw`(?:${DOT}with(?:Context|Query)\(${ARGUMENTS})*${DOT}$`,
);
const VALUE = new RegExp(
  String.raw`^(?:${OWN}|(?:inject\(Pages\)|[\w$#.]+)\s*${GET})\s*(?:[;,)\n]|$)`,
);
const LONGEST_RECEIVER = 400;

/** Fits what follows a `PageMeta`, if that needs its context. */
export const MAKES_URL = /^[\s!?]*\.\s*(?:pageUrl|eventUrl|redirect|toString)/;

/** The name that a class was declared with, if some code imports or keeps it under another. */
export function declaredName(name: string, { document }: Code): string {
  const alias = wholeName(name);
  const [, imported, kept] = new RegExp(
    String
      .raw`([\w$]+)\s+as\s+${alias}(?=[^{};]*\}\s*from\b)|\bconst\s+${alias}\s*=\s*([A-Z][\w$]*)\s*[;\n]`,
  ).exec(document.text) ?? [];
  return (imported === "default" ? undefined : imported) ?? kept ?? name;
}

/** The pages that a call on a `PageMeta` can be about, if what comes before it shows that. */
export function pagesMeant(
  code: Code,
  offset: number,
  { pages, declarations }: Workspace,
): PageModel[] | undefined {
  const { text } = code.document;
  const before = text.slice(Math.max(offset - LONGEST_RECEIVER, 0), offset);
  let found = RECEIVER.exec(before)?.groups;
  const owners = pages.filter(({ type }) => code.isPartOf(type, offset));

  if (found?.name !== undefined) {
    const types = code.template
      ? [code.template.model.type]
      : owners.map(({ type }) => type);
    const classes = types.flatMap((type) => declarations.chainOf(type))
      .map(({ document, symbol }) =>
        document.text.slice(symbol.start, symbol.end)
      );
    // A template's program gives each member a constant, which says nothing.
    const around = code.template || classes.length === 0 ? [text] : [];
    const assignment = new RegExp(
      String.raw`${
        wholeName(found.name)
      }(?:\s*:\s*PageMeta)?\s*=(?![=>])\s*(?!\s|this\.${
        wholeName(found.name)
      };)`,
      "g",
    );
    const values = [...classes, ...around].flatMap((source) =>
      Array.from(
        source.matchAll(assignment),
        (match) =>
          VALUE.exec(source.slice(match.index + match[0].length))?.groups,
      )
    );
    const isCertain = values.every((value) =>
      value && value.page === values[0]!.page
    );
    const isHelper = code.template && found.name === "pageMeta" &&
      !classes.some((source) => /\bpageMeta\s*[!?:=(]/.test(source)) &&
      values.length === 1;
    found = isHelper ? { own: found.name } : isCertain ? values[0] : undefined;
  }
  const name = found?.page && declaredName(found.page, code);
  const meant = found?.own
    ? owners
    : pages.filter(({ type }) => type.name === name);
  return meant.length > 0 ? meant : undefined;
}

/** Whether what `pages.get(Page)` gives is only asked about, or may yet be given a context. */
export function mayGetContextLater(
  { document: { text } }: Code,
  offset: number,
  after: string,
  everything: string,
): boolean {
  if (/^[\s!?]*\./.test(after)) return !MAKES_URL.test(after);
  const before = text.slice(Math.max(offset - LONGEST_RECEIVER, 0), offset)
    .replace(/(?:inject\(Pages\)|[\w$#.]+)\s*\.\s*$/, "");
  if (/(?:\breturn|\$\$value = \(|\$\{)\s*$/.test(before)) return false;
  const holder = /(#?[\w$]+)(?:\s*:\s*PageMeta)?\s*=\s*$/.exec(before)?.[1];
  if (holder === undefined) return everything.includes(".withContext(");
  const uses = everything.split(new RegExp(wholeName(holder))).slice(1);
  return uses.some((rest) => /^[\s!?]*\.\s*withContext/.test(rest)) ||
    !uses.some((rest) => MAKES_URL.test(rest));
}

/** The HTTP method of the link or form whose URL is printed at an offset, if that is plain. */
export function methodSentBy(
  { template }: Code,
  offset: number,
): string | undefined {
  if (template?.parsed.language !== "html") return undefined;
  const markup = [...template.parsed.script.pieces.values()].map(
    ({ text, value }) => {
      const span = value && template.program.spanOf(value);
      return text ??
        (span!.start <= offset && offset < span!.end ? "\x01" : "\x02");
    },
  ).join("");
  // deno-lint-ignore no-control-regex
  const found = /<(\w+)(\s[^<>]*?)?\s([\w-]+)=["']?\x01["']?([^<>]*)>/.exec(
    markup,
  );
  if (!found) return undefined;
  const [, element, ahead = "", attribute, behind] = found.map((part) =>
    part?.toLowerCase()
  );
  const byHtmx = /^(?:data-)?hx-(get|post|put|patch|delete)$/.exec(attribute);
  if (byHtmx) return byHtmx[1].toUpperCase();

  // Any attribute that is not HTML's own may be a script's, which sends what it likes.
  const others = `${ahead} ${behind}`;
  const names = others.replace(/=\s*(?:"[^"]*"|'[^']*'|\S+)/g, "").split(/\s+/);
  const isPlain = names.every((name) =>
    /^(?:|class|id|title|rel|role|name|target|method|enctype|novalidate|autocomplete|aria-.*)$/
      .test(name)
  );
  if (!isPlain || /formmethod/i.test(markup)) return undefined;
  if (element === "a" && attribute === "href") return "GET";
  if (element !== "form" || attribute !== "action") return undefined;
  return names.includes("method")
    ? /\smethod=["']?(get|post)\b/.exec(others)?.[1].toUpperCase()
    : "GET";
}
