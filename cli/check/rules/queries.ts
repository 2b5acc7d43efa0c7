import {
  listTypeOf,
  noSuchQueryField,
  type PageModel,
  segmentTestFor,
} from "../../../pillow/internal.ts";
import { itemsAt, literalText, type Span } from "../code_text.ts";
import type { Code, Suspicion } from "../suspicions.ts";
import type { Workspace } from "../workspace.ts";
import { expectationOf } from "./expectations.ts";
import { pagesMeant } from "./link_targets.ts";

type Finding = Pick<Suspicion, "offset" | "message" | "probe">;

const CALL = /(?<=\.\s*)withQuery\s*\(\s*\{/g;
const MEMBER = /^(["']?)([\w$-]+)\1\s*(?::\s*|$)/;
const signature = /\bPageMeta\.withQuery\(/;

/** The calls of `withQuery` that name no query field, or give one a value that does not fit. */
export function brokenQueries(code: Code, workspace: Workspace): Suspicion[] {
  const { text } = code.document;
  return [...text.matchAll(CALL)].flatMap(({ 0: head, index: offset }) => {
    const meant = pagesMeant(code, offset, workspace);
    return itemsAt(text, offset + head.length - 1).items
      .flatMap((member) => [...misfits(text, member, meant, workspace)])
      .map((finding) => ({ ...finding, code, method: { offset, signature } }));
  });
}

function* misfits(
  text: string,
  { start, end }: Span,
  meant: readonly PageModel[] | undefined,
  workspace: Workspace,
): Generator<Finding> {
  const [head, , name] = MEMBER.exec(text.slice(start, end)) ?? [];
  if (head === undefined) return;
  const fields = (meant ?? workspace.pages)
    .flatMap(({ queries }) => queries.filter((field) => field.name === name));
  if (fields.length === 0) {
    return yield {
      offset: start,
      message: meant?.length === 1
        ? noSuchQueryField(meant[0], name)
        : `No page${
          meant ? " that runs this code" : ""
        } has the @PageQuery field "${name}"`,
    };
  }
  if (fields.some(({ type }) => type !== fields[0].type)) return;

  const list = listTypeOf(fields[0].type);
  const type = list?.item ?? fields[0].type;
  const isShorthand = !head.includes(":");
  const value = { start: isShorthand ? start : start + head.length, end };
  const array = list && text[value.start] === "[" && itemsAt(text, value.start);
  const lead = `Cannot link with this query: "${name}" must be`;
  for (const item of array && array.end === end ? array.items : [value]) {
    const source = text.slice(item.start, item.end);
    const literal = literalText(source);
    if (literal?.trim() === "" || source.startsWith("...")) continue;
    if (literal !== undefined) {
      const encoderOf = workspace.encoders.get.bind(workspace.encoders);
      const wanted = segmentTestFor(type, encoderOf)?.(literal);
      if (wanted) yield { offset: item.start, message: `${lead} ${wanted}` };
      continue;
    }
    const [wanted, one] = expectationOf(type, workspace) ?? [];
    if (!wanted) continue;
    const given = list
      ? "T extends string ? T : T extends Iterable<infer Item> ? Item : T"
      : "T";
    yield {
      offset: item.start,
      message: `${lead} ${wanted}, and its type is not`,
      probe: {
        ...item,
        test: `${workspace.vocabulary.reference}.IsNever<${given}, ${one}>`,
        key: isShorthand ? name : undefined,
      },
    };
  }
}
