import { classChain } from "../../../base/classes.ts";
import { didYouMean } from "../../../base/suggestions.ts";
import {
  eventsCalled,
  type PageModel,
  pageOptionsOf,
  type Parameters,
  segmentTestFor,
} from "../../../pillow/internal.ts";
import { itemsAt, literalText, type Span } from "../code_text.ts";
import type { Code, Suspicion } from "../suspicions.ts";
import type { Workspace } from "../workspace.ts";
import { expectationOf } from "./expectations.ts";
import {
  declaredName,
  MAKES_URL,
  mayGetContextLater,
  methodSentBy,
  pagesMeant,
} from "./link_targets.ts";

/** A call that makes a link. */
interface Call {
  readonly code: Code;
  /** The offset of the method's name. */
  readonly offset: number;
  readonly name: string;
  readonly args: readonly Span[];
  /** The code that follows. */
  readonly after: string;
  /** The code of the whole application. */
  readonly everything: string;
}

/** A page or an event. */
interface Target {
  readonly title: string;
  readonly parameters: Parameters;
}

type Finding = Pick<Suspicion, "offset" | "message" | "probe">;

const CALL =
  /(?<=\.\s*)(get|renderPage|callPageEvent|withContext|eventUrl)\s*\(/g;

/** The links to an event that does not exist, or with values that do not fit. */
export function brokenLinks(
  code: Code,
  workspace: Workspace,
  everything: string,
): Suspicion[] {
  const { text } = code.document;
  return [...text.matchAll(CALL)].flatMap(
    ({ 0: head, 1: name, index: offset }) => {
      const { items: args, end } = itemsAt(text, offset + head.length - 1);
      if (args.length === 0) return [];
      const call = {
        code,
        offset,
        name,
        args,
        after: text.slice(end, end + 200),
        everything,
      };
      const onMeta = name === "withContext" || name === "eventUrl";
      const signature = new RegExp(
        `\\b${onMeta ? "PageMeta" : "Pages"}\\.${name}\\(`,
      );
      return [...(onMeta ? fromMeta : fromPages)(call, workspace)]
        .map((finding) => ({
          ...finding,
          code,
          method: { offset, signature },
        }));
    },
  );
}

function* fromPages(call: Call, workspace: Workspace): Generator<Finding> {
  const { pages, homes } = workspace;
  const [first, context, event, values] = call.args;
  const written = /^(?:[\w$]+\.)?([\w$]+)$/.exec(textOf(call, first))?.[1];
  const name = written && declaredName(written, call.code);
  const meant = pages.filter(({ type }) => type.name === name);
  if (meant.length === 0) {
    if (!homes.keys().some((type) => type.name === name)) return;
    const names = pages.map(({ type }) => type.name);
    yield {
      offset: first.start,
      message:
        `Cannot link to "${name}": it has no @Page(), is abstract, or no pod lists it in "types"${
          didYouMean(name!, names)
        }`,
    };
    return;
  }
  if (
    MAKES_URL.test(call.after) &&
    meant.every(({ options }) => options.disableRoutes)
  ) {
    yield {
      offset: first.start,
      message: `Cannot link to ${
        meant[0].title
      }: "disableRoutes" leaves it no URL`,
    };
  }
  const waits = call.name === "get" && !context &&
    mayGetContextLater(call.code, call.offset, call.after, call.everything);
  if (!waits) yield* misfits(call, context, meant.map(asTarget), workspace);
  if (event) yield* toEvent(call, event, values, meant, workspace);
}

function* fromMeta(call: Call, workspace: Workspace): Generator<Finding> {
  const meant = pagesMeant(call.code, call.offset, workspace);
  const [first, second] = call.args;
  if (call.name === "eventUrl") {
    yield* toEvent(call, first, second, meant, workspace);
  } else if (meant) yield* misfits(call, first, meant.map(asTarget), workspace);
}

function* toEvent(
  call: Call,
  nameSpan: Span,
  values: Span | undefined,
  meant: readonly PageModel[] | undefined,
  workspace: Workspace,
): Generator<Finding> {
  const name = literalText(textOf(call, nameSpan));
  if (name === undefined) return;
  const pages = meant ?? workspace.pages;
  const events = [...new Set(pages.flatMap((page) => eventsOf(page, name)))];
  const offset = nameSpan.start;
  if (events.length === 0) {
    // An unlisted page is reported by itself.
    if (!meant && isOfUnlistedPage(name, workspace)) return;
    return yield { offset, message: noSuchEvent(name, pages, !!meant) };
  }
  yield* misfits(call, values, events, workspace);

  const sent = call.name === "eventUrl" && methodSentBy(call.code, call.offset);
  const taken = events.map(({ httpMethod }) => httpMethod.toUpperCase());
  if (
    !sent || name === "" ||
    taken.join(" ").split(/[\s,]+/).some((m) => m === sent || m === "*")
  ) {
    return;
  }
  yield {
    offset,
    message: `This sends a ${sent}, but ${events[0].title} takes ${
      taken[0]
    }. Give @PageEvent { httpMethod: "${sent}" }, or send a ${taken[0]}`,
  };
}

function isOfUnlistedPage(
  event: string,
  { classes, pages }: Workspace,
): boolean {
  const method = `on${event}`.toLowerCase();
  return classes.some((type) =>
    pageOptionsOf(type) &&
    !pages.some((page) => classChain(page.type).includes(type)) &&
    Object.getOwnPropertyNames(type.prototype).some((name) =>
      name.toLowerCase() === method
    )
  );
}

/** What is wrong with a list of values for each of the targets. It may be left out. */
function* misfits(
  call: Call,
  list: Span | undefined,
  targets: readonly Target[],
  workspace: Workspace,
): Generator<Finding> {
  const { text } = call.code.document;
  const { items, end } = list
    ? itemsAt(text, list.start)
    : { items: [], end: 0 };
  const isWhole = /^(?:\s+as const)?$/.test(text.slice(end, list?.end ?? end));
  if (list && (text[list.start] !== "[" || !isWhole)) return;
  if (items.some((item) => textOf(call, item).startsWith("..."))) return;
  const count =
    items.findLastIndex((item) =>
      !/^(?:undefined|null)$/.test(textOf(call, item))
    ) + 1;
  const fitting = targets.filter(({ parameters: { required, types } }) =>
    required <= count && count <= types.length
  );
  if (fitting.length === 0) {
    const { title, parameters: { required, types: { length } } } = targets[0];
    const range = required < length ? `${required} to ${length}` : length;
    return yield {
      offset: (list ?? call.args[0]).start,
      message:
        `Cannot link to ${title}: it takes ${range} value${
          length === 1 ? "" : "s"
        }, but is given ${count}` + (count > 0 && count < required
          ? '. Only a default, not a "?", makes a parameter optional'
          : ""),
    };
  }
  if (fitting.length > 1) return;

  const [{ title, parameters }] = fitting;
  for (const [index, item] of items.slice(0, count).entries()) {
    const type = parameters.types[index];
    const lead = `Cannot link to ${title}: value ${index + 1} must be`;
    const literal = literalText(textOf(call, item));
    const offset = item.start;
    if (literal !== undefined) {
      const wanted = segmentTestFor(
        type,
        (each) => workspace.encoders.get(each),
      )?.(literal);
      if (wanted) yield { offset, message: `${lead} ${wanted}` };
      continue;
    }
    const [wanted, allowed] = expectationOf(type, workspace) ?? [];
    if (!wanted) continue;
    const test = `${workspace.vocabulary.reference}.IsNever<T, ${allowed}>`;
    yield {
      offset,
      message: `${lead} ${wanted}, and its type is not`,
      probe: { ...item, test },
    };
  }
}

function asTarget({ title, contexts }: PageModel): Target {
  return { title, parameters: contexts };
}

function textOf({ code }: Call, { start, end }: Span): string {
  return code.document.text.slice(start, end);
}

function noSuchEvent(
  name: string,
  pages: readonly PageModel[],
  isCertain: boolean,
): string {
  const names = new Set(
    pages.flatMap(({ events }) => events.map((e) => e.name || e.methodName)),
  );
  const subject = isCertain && pages.length === 1
    ? `The page "${pages[0].type.name}" has no`
    : `No page${isCertain ? " that runs this code" : ""} has the`;
  const known = isCertain
    ? `. The events: ${[...names].join(", ") || "none"}`
    : "";
  return `${subject} event "${name}"${didYouMean(name, names) || known}`;
}

function eventsOf(page: PageModel, name: string): PageModel["events"] {
  try {
    return eventsCalled(page, name);
  } catch {
    return [];
  }
}
