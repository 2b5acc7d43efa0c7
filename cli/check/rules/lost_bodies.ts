import type { AnyNode } from "acorn";
import { classChain } from "../../../base/classes.ts";
import type { ParsedTemplate } from "../../../efan/internal.ts";
import type { Class } from "../../../ioc/mod.ts";
import { EfanComponent } from "../../../xtra/mod.ts";
import { withoutComments } from "../code_text.ts";
import type { Problem } from "../problem.ts";
import type { OpenTemplate } from "../templates.ts";
import type { Vocabulary } from "../vocabulary.ts";
import type { Workspace } from "../workspace.ts";
import type { Model } from "./named_parts.ts";

const RENDER = /^([\w$]+)\s*\.\s*(render[\w$]+)$/;
const WHOLE_PAGE = /<(?:!doctype|html|body|main)(?![\w-])/i;

/** The bodies that a template gives to a layout which never renders one. */
export function lostBodies(
  { parsed, placeOfLine }: OpenTemplate,
  models: readonly Model[],
  { vocabulary, sources }: Workspace,
): Problem[] {
  const { script, source } = parsed;
  return bodiesGiven(parsed, vocabulary).flatMap(({ call, type }) => {
    const model = models.find((each) => each.type === type);
    if (!model?.template) return [];
    const layout = model.template.parsed;
    if (!isLayout(layout, vocabulary) || mayRenderBody(model.type, layout)) {
      return [];
    }
    // A function may be handed the component, and render its body.
    if (sources.find(String.raw`(?<!\bthis)\.renderBody\b`)[0]) return [];
    return {
      message:
        `"${model.type.name}" never renders its body, so this one is lost. Put <%= renderBody() %> in its template`,
      at: placeOfLine(source.locate(script.sourceOffset(call.start))),
    };
  });
}

/** The calls in which a template gives a body to a component. */
function bodiesGiven(
  { outline, script }: ParsedTemplate,
  { libraries }: Vocabulary,
): { call: AnyNode; type: Class }[] {
  return [...outline.bodies].flatMap((body) => {
    const call = script.parents.get(body);
    if (call?.type !== "CallExpression" || call.arguments.at(-1) !== body) {
      return [];
    }
    const callee = script.code.slice(call.callee.start, call.callee.end);
    const [, library, method] = RENDER.exec(callee) ?? [];
    const type = libraries.get(library)?.methods.get(method);
    return type ? { call, type } : [];
  });
}

/** Any other component may mean to ignore a body. */
function isLayout(parsed: ParsedTemplate, vocabulary: Vocabulary): boolean {
  const { text, original } = parsed.source;
  return WHOLE_PAGE.test(text) || /\brenderBody\b/.test(original) ||
    bodiesGiven(parsed, vocabulary).length > 0;
}

function mayRenderBody(type: Class, { script }: ParsedTemplate): boolean {
  const usesIt = script.parents.keys().some((node) =>
    node.type === "ThisExpression" ||
    (node.type === "Identifier" && node.name === "renderBody")
  );
  return usesIt ||
    classChain(type).some((each) =>
      each !== EfanComponent &&
      /\brenderBody\b/.test(withoutComments(String(each)))
    );
}
