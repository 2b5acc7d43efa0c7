import { CompletionItemKind, type Range } from "vscode-languageserver";
import type { Class } from "../../ioc/mod.ts";
import type { PageModel } from "../../pillow/internal.ts";
import {
  beansCalled,
  beansUsedBy,
  fieldsOf,
} from "../check/rules/form_fields.ts";
import { pagesMeant } from "../check/rules/link_targets.ts";
import { TRANSLATE } from "../check/signatures.ts";
import { codeIn } from "../check/suspicions.ts";
import type { Workspace } from "../check/workspace.ts";
import type { Choice } from "./choice.ts";
import { type Cursor, rangeAround } from "./cursor.ts";
import type { LoadedApp } from "./loaded_app.ts";
import { isInControlName } from "./markup.ts";
import { formMessages, templateMessages } from "./message_keys.ts";
import type { Query } from "./messages.ts";

/** A string that names an event, a field or a message. */
export interface Quoted {
  /** Where its text is in the template. */
  readonly range: Range;
  readonly choices: readonly Choice[];
  /** The one that it names as it stands. */
  readonly chosen: Choice | undefined;
}

const OPEN_STRING = /["'`]([^"'`]*)$/;
const REST_OF_NAME = /^[\p{ID_Continue}.[\]-]*/u;
const METHOD =
  /(?<=\.\s*)(eventUrl|renderField|renderInput|validateField|messages\s*\.\s*[gs]et)\s*\(\s*$/;
const EVENT_OF_PAGE =
  /\.\s*callPageEvent\s*\(\s*(?:[\w$]+\.)?([\w$]+)\s*,\s*(?:\[.*\]|[^,]*)\s*,\s*$/;
const TRANSLATION = /(?<![\w$#])t\s*\(\s*$/;
const LOOK_BACK = 400;

/** The string at a place, if it is one whose values are known. */
export async function quotedAt(
  query: Query,
  cursor: Cursor | undefined,
  app: LoadedApp,
): Promise<Quoted | undefined> {
  const { path, text, position } = query;
  const row = text.split("\n")[position.line] ?? "";
  const typed = OPEN_STRING.exec(row.slice(0, position.character))?.[1];
  const type = app.files.find((file) => file.path === path)?.model.type;
  if (typed === undefined || type === undefined) return undefined;
  const toQuote = typed.length + 1;
  const choices = cursor
    ? await argumentChoices(cursor, cursor.offset - toQuote, app.workspace)
    : isInControlName(row.slice(0, position.character))
    ? (beansUsedBy(type, app.workspace) ?? []).flatMap((bean) =>
      fields(bean, app.workspace)
    )
    : undefined;
  if (choices === undefined) return undefined;
  const rest = REST_OF_NAME.exec(row.slice(position.character))![0];
  const whole = (typed + rest).toLowerCase();
  return {
    range: rangeAround(position, typed.length, rest.length),
    choices: merged(choices),
    chosen:
      merged(choices.filter(({ name }) => name.toLowerCase() === whole))[0],
  };
}

async function argumentChoices(
  { template, document }: Cursor,
  quote: number,
  workspace: Workspace,
): Promise<Choice[] | undefined> {
  const from = Math.max(quote - LOOK_BACK, 0);
  const before = document.text.slice(from, quote);
  const translation = before.search(TRANSLATION);
  if (translation >= 0) {
    // A member or a local may be called "t" too.
    const described = await workspace.checker.describe(
      document,
      from + translation,
    );
    return TRANSLATE.test(described)
      ? templateMessages(template.model.type, workspace)
      : undefined;
  }
  const page = EVENT_OF_PAGE.exec(before)?.[1];
  if (page) {
    return events(
      workspace.pages.filter(({ type }) => type.name === page),
      workspace,
    );
  }
  const call = METHOD.exec(before);
  if (call === null) return undefined;
  const offset = from + call.index;
  if (call[1] === "eventUrl") {
    const [code] = codeIn([template], workspace);
    return events(
      pagesMeant(code, offset, workspace) ?? workspace.pages,
      workspace,
    );
  }
  const described = await workspace.checker.describe(document, offset);
  const [, name, shape] =
    /\bFormBean<(?:([\w$]+)|(\{[^]*?\}))>\./.exec(described) ?? [];
  const beans = name ? beansCalled(name, workspace) : [];
  if (call[1].startsWith("messages")) return formMessages(beans, workspace);
  // A form made from "z.object()" is known only by its type.
  return shape
    ? Array.from(shape.matchAll(/^(?: {4}|\{ )([\w$]+)\??:/gm), ([, name]) => (
      {
        name,
        kind: CompletionItemKind.Field,
        detail: "A field of the form",
        places: [],
      }
    ))
    : beans.flatMap((bean) => fields(bean, workspace));
}

function events(
  pages: readonly PageModel[],
  { declarations }: Workspace,
): Choice[] {
  return pages.flatMap(({ type, events }) =>
    events.map(({ name, methodName, httpMethod }) => ({
      name: name || methodName,
      kind: CompletionItemKind.Event,
      detail: `${httpMethod} ${type.name}.${methodName}`,
      places: [declarations.placeOf(type, methodName) ?? []].flat(),
    }))
  );
}

/** The fields of a bean, and by their paths those of its groups. */
function fields(
  bean: Class,
  workspace: Workspace,
  group = fieldsOf(bean, workspace) ?? {},
  path: string[] = [],
): Choice[] {
  return Object.entries(group).flatMap(([key, { formFields }]) => {
    const keys = [...path, key];
    const name = keys.join(".");
    const places = [workspace.declarations.placeOf(bean, keys[0]) ?? []].flat();
    return [
      {
        name,
        kind: CompletionItemKind.Field,
        detail: `${bean.name}.${name}`,
        places,
      },
      ...fields(bean, workspace, formFields, keys),
    ];
  });
}

/** One choice for each name. */
function merged(choices: readonly Choice[]): Choice[] {
  return Array.from(
    Map.groupBy(choices, ({ name }) => name).values(),
    (all) => ({
      ...all[0],
      detail: [...new Set(all.map(({ detail }) => detail))].join("\n"),
      places: all.flatMap(({ places }) => places),
    }),
  );
}
