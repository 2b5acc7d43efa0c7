import { nearest } from "../../../base/suggestions.ts";
import { readText } from "../../../config/internal.ts";
import type { ParsedTemplate } from "../../../efan/internal.ts";
import { RegistryMeta } from "../../../ioc/mod.ts";
import { withGaps } from "../code_text.ts";
import { attributesIn, markupOf, unquoted } from "../markup.ts";
import type { Problem } from "../problem.ts";
import type { OpenTemplate } from "../templates.ts";
import type { Workspace } from "../workspace.ts";
import type { Model } from "./named_parts.ts";

const TAKES_SELECTOR =
  /^(?:data-)?hx-(?:target|select|include|indicator)(?::|$)/i;
/** An id that is written out in full, and is not in a test of an attribute. */
const ID = /#([\w-]+)(?=$|[\s,.:>+~[)])(?![^[]*\])/g;
/** The words of htmx, and the elements that a browser or a form makes by itself. */
const NO_ID =
  /^(?:this|next|previous|document|window|root|host|inherit|unset|html|head|body|tbody|form|fieldset|legend|label|input|select|option|textarea|button|div|span|p|ul|li|a)$/i;
const STATIC_CODE = /^etc\/web-static\/.*\.(?:m?js|html)$/i;

/** Every template with a selector asks for the ids of all the others. */
const knownIds = new WeakMap<ParsedTemplate, string[]>();

/** The selectors of htmx that name an id which is nearly one that a template has. */
export function misspeltTargets(
  { parsed, placeOfLine }: OpenTemplate,
  models: readonly Model[],
  workspace: Workspace,
): Problem[] {
  const selectors = [...attributesIn(markupOf(parsed))]
    .filter(({ name }) => TAKES_SELECTOR.test(name));
  if (selectors.length === 0) return [];
  const all = models.flatMap(({ template }) => template?.parsed ?? []);
  const ids = all.flatMap(idsIn);

  function* objectionsTo(selector: string): Generator<string> {
    if (ids.includes(selector) && !mayBeElement(selector, all, workspace)) {
      yield `This selects a <${selector}> element, and there is none. Did you mean "#${selector}"?`;
    }
    for (const [, id] of selector.matchAll(ID)) {
      const meant = !ids.some((each) => mayPrint(each, id)) &&
        nearest(id, ids, 2);
      if (!meant || mayBeMade(id, all, workspace)) continue;
      yield `No element has the id "${id}". Did you mean "${meant}"?`;
    }
  }

  return selectors.flatMap((attribute) =>
    Array.from(objectionsTo(unquoted(attribute)), (message) => ({
      message,
      at: placeOfLine(parsed.source.locate(attribute.offset)),
    }))
  );
}

function idsIn(template: ParsedTemplate): string[] {
  return knownIds.getOrInsertComputed(
    template,
    () =>
      [...attributesIn(markupOf(template))]
        .filter(({ name }) => /^id$/i.test(name)).map(unquoted),
  );
}

/** Whether a value with tags in it may come out as a text. One that is only a tag says nothing. */
function mayPrint(value: string, text: string): boolean {
  return !/^%+$/.test(value) && withGaps(value.split(/%+/)).test(text);
}

/** Code may make the element: a form's field has its name for an id. */
function mayBeMade(
  id: string,
  templates: readonly ParsedTemplate[],
  workspace: Workspace,
): boolean {
  const word = String.raw`(?<![\w#-])${RegExp.escape(id)}(?![\w-])`;
  // A library's script has most words, but few of them as strings.
  return isInCode(word, templates, workspace) ||
    isInStaticCode(`(?:["'\`]|id=)${RegExp.escape(id)}(?![\\w-])`, workspace);
}

function mayBeElement(
  selector: string,
  templates: readonly ParsedTemplate[],
  workspace: Workspace,
): boolean {
  if (!/^[\w-]+$/.test(selector) || NO_ID.test(selector)) return true;
  const made = String.raw`(?:<|createElement\(.)${
    RegExp.escape(selector)
  }(?![\w-])`;
  return isInCode(made, templates, workspace) ||
    isInStaticCode(made, workspace);
}

function isInCode(
  pattern: string,
  templates: readonly ParsedTemplate[],
  { sources }: Workspace,
): boolean {
  return templates.some(({ source }) =>
    new RegExp(pattern).test(source.text)
  ) ||
    sources.find(pattern).length > 0;
}

function isInStaticCode(pattern: string, { scope }: Workspace): boolean {
  return scope.serviceByType(RegistryMeta).pods
    .flatMap((pod) => pod.listResources())
    .filter(({ path }) => STATIC_CODE.test(path))
    .some((file) => {
      try {
        return new RegExp(pattern).test(readText(file));
      } catch {
        // A file that cannot be read may have anything.
        return true;
      }
    });
}
