import { classChain } from "../../../base/classes.ts";
import { EfanComponent } from "../../../xtra/mod.ts";
import type { Problem } from "../problem.ts";
import type { OpenTemplate } from "../templates.ts";
import type { Workspace } from "../workspace.ts";
import type { Model } from "./named_parts.ts";

const RENDER = /^([\w$]+)\s*\.\s*(render[\w$]+)$/;
/** Any other component may mean to ignore a body. */
const WHOLE_PAGE = /<(?:!doctype|html|body)\b/i;

/** The bodies that a template gives to a layout which never renders one. */
export function lostBodies(
  { parsed: { outline, script, source }, placeOfLine }: OpenTemplate,
  models: readonly Model[],
  { vocabulary, sources }: Workspace,
): Problem[] {
  return [...outline.bodies].flatMap((body) => {
    const call = script.parents.get(body);
    if (call?.type !== "CallExpression" || call.arguments.at(-1) !== body) {
      return [];
    }
    const callee = script.code.slice(call.callee.start, call.callee.end);
    const [, library, method] = RENDER.exec(callee) ?? [];
    const type = vocabulary.libraries.get(library)?.methods.get(method);
    const model = models.find((each) => each.type === type);
    const isLayout = WHOLE_PAGE.test(model?.template?.parsed.source.text ?? "");
    if (!model || !isLayout || mayRenderBody(model)) return [];
    // A function may be handed the component, and render its body.
    if (sources.find(String.raw`(?<!\bthis)\.renderBody\b`)[0]) return [];
    return {
      message:
        `"${model.type.name}" never renders its body, so this one is lost. Put <%= renderBody() %> in its template`,
      at: placeOfLine(source.locate(script.sourceOffset(call.start))),
    };
  });
}

function mayRenderBody({ type, template }: Model): boolean {
  return !template ||
    /\b(?:renderBody|this)\b/.test(template.parsed.script.code) ||
    classChain(type).some((each) =>
      each !== EfanComponent && /\brenderBody\b/.test(String(each))
    );
}
