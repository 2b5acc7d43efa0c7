import { ConfigSource } from "../../../config/mod.ts";
import {
  allowsInline,
  directivesOf,
  governing,
} from "../../../pillow/internal.ts";
import type { ComponentModel } from "../../../xtra/internal.ts";
import { withGaps } from "../code_text.ts";
import { type Attribute, attributesIn, markupOf, unquoted } from "../markup.ts";
import type { Problem } from "../problem.ts";
import type { OpenTemplate } from "../templates.ts";
import type { Workspace } from "../workspace.ts";

type Kind = "script" | "style";

const WAYS_OUT: Readonly<Record<Kind, string>> = {
  script: 'Call "addEventListener" in a <script>',
  style: "Use a class, and a stylesheet or a <style>",
};
// A name such as "once" or "online" is a library's or a custom element's.
const HANDLER =
  /^on(?:(?:dbl|aux)?click|change|input|submit|reset|select|toggle|blur|focus(?:in|out)?|(?:un|beforeun)?load|error|invalid|scroll|wheel|resize|copy|cut|paste|drop|close|cancel|contextmenu|play|pause|ended|(?:key|mouse|pointer|touch|drag|animation|transition)[a-z]+)$/i;
/** A URL whose host is written out in full. */
const ELSEWHERE = /^(?:https?:)?\/\/([\w.-]+)(?:[:/?#]|$)/i;
/** By element and attribute. A `<link>` goes by its `rel`. */
const LOADS = new Map<string, Kind | "img" | "media" | "frame">([
  ["script src", "script"],
  ["stylesheet href", "style"],
  ["icon href", "img"],
  ["img src", "img"],
  ["video poster", "img"],
  ["video src", "media"],
  ["audio src", "media"],
  ["source src", "media"],
  ["track src", "media"],
  ["iframe src", "frame"],
]);
const REL = /\brel\s*=[^=]*?(?<![\w-])(stylesheet|icon)(?![\w-])/i;

/** The handlers, styles and URLs in attributes that `pillow.csp` makes a browser ignore. */
export function blockedAttributes(
  templates: readonly OpenTemplate[],
  workspace: Workspace,
  others: readonly ComponentModel[] = [],
): Problem[] {
  const policy = policyOf(workspace);
  return servedAmong(templates, others, workspace).flatMap((
    { parsed, placeOfLine },
  ) =>
    [...attributesIn(markupOf(parsed))].flatMap((attribute) => {
      const { name, value, offset } = attribute;
      const reason = /[^\s"']/.test(value) &&
        (whyBlocked(name, policy) ?? whyNotLoaded(attribute, policy));
      if (!reason) return [];
      return {
        message: `A browser ignores "${name}", as "pillow.csp" ${reason}`,
        at: placeOfLine(parsed.source.locate(offset)),
      };
    })
  );
}

/** The directives that every page gets. There are none if a response may set its own. */
function policyOf({ scope, sources }: Workspace): string[][] {
  if (sources.find("[Cc]ontent-[Ss]ecurity-[Pp]olicy[\"'`]")[0]) return [];
  try {
    const config = scope.serviceByType(ConfigSource);
    const [policy, origin] = ["pillow.csp", "pillow.origin"]
      .map((id) => scope.run(() => config.get(id, String)));
    return directivesOf(policy.replace(/'self'/gi, () => `'self' ${origin}`));
  } catch {
    // There is no Pillow, or the value comes with the deployment.
    return [];
  }
}

function whyBlocked(
  attribute: string,
  policy: readonly string[][],
): string | undefined {
  const sourcesOf = (kind: "eval" | `${Kind}-attr`) =>
    governing(kind, policy)
      ?.map((source) => source.toLowerCase().replace("'nonce'", "'nonce-x'"));
  if (/^(?:data-)?hx-on\b/i.test(attribute)) {
    return sourcesOf("eval")?.includes("'unsafe-eval'") === false
      ? `lacks 'unsafe-eval'. ${WAYS_OUT.script}`
      : undefined;
  }
  const kind = HANDLER.test(attribute)
    ? "script"
    : /^style$/i.test(attribute) && "style";
  const sources = kind && sourcesOf(`${kind}-attr`);
  return sources && !sources.includes("'unsafe-hashes'") &&
      !allowsInline(sources)
    ? `allows no ${kind} in an attribute. ${WAYS_OUT[kind]}`
    : undefined;
}

function whyNotLoaded(
  attribute: Attribute,
  policy: readonly string[][],
): string | undefined {
  const { element, name, tag } = attribute;
  const loader = element === "link" ? REL.exec(tag)?.[1] : element;
  const kind = LOADS.get(`${loader} ${name}`.toLowerCase());
  const [start, host] = ELSEWHERE.exec(unquoted(attribute)) ?? [];
  if (!kind || !start || /\bnonce\s*=/i.test(tag)) return;
  // A value between the attributes may print the nonce, as Slim's "nonce=$nonce" does.
  const printsAttributes = tag.replace(/"[^"]*"|'[^']*'|=\s*[^\s"']+/g, "")
    .includes("%");
  if (kind === "style" && printsAttributes) return;
  const [directive, ...sources] = governing(kind, policy) ?? [];
  const isAllowed = (source: string): boolean =>
    // Every script of a template gets the nonce, and a hash may be the file's.
    (kind === "script" && /^'(?:nonce|sha\d)/i.test(source)) ||
    mayMatch(source, host);
  if (!directive || sources.some(isAllowed)) return undefined;
  const wayOut = /^default-src$/i.test(directive)
    ? `Add "${kind}-src ${
      [...sources.filter((each) => each !== "'none'"), host].join(" ")
    }"`
    : `Add it to "${directive}"`;
  return `does not allow "${host}". ${wayOut}`;
}

/** Whether a source names a host, whatever scheme, port and path it asks for. */
function mayMatch(source: string, host: string): boolean {
  if (/^https?:$/i.test(source)) return true;
  const [pattern] = source.replace(/^\w+:\/\//, "").split(/[:/]/);
  return withGaps(pattern.split("*"), "i").test(host);
}

/** The templates of routed pages, and those that they render. An email has no policy. */
function servedAmong(
  templates: readonly OpenTemplate[],
  others: readonly ComponentModel[],
  { pages, vocabulary }: Workspace,
): OpenTemplate[] {
  const types = new Set<unknown>(
    pages.filter(({ options: { disableRoutes, contentType } }) =>
      !disableRoutes && /html/i.test(contentType ?? "html")
    ).map(({ type }) => type),
  );
  const html = templates.filter(({ parsed }) => parsed.language === "html");
  for (const type of types) {
    const template = html.find(({ model }) => model.type === type) ??
      others.find((model) => model.type === type)?.template;
    if (template?.parsed.language !== "html") continue;
    const calls = template.parsed.script.code
      .matchAll(/([\w$]+)\s*\.\s*(render[\w$]+)\s*\(/g);
    for (const [, library, method] of calls) {
      types.add(vocabulary.libraries.get(library)?.methods.get(method));
    }
  }
  return html.filter(({ model }) => types.has(model.type));
}
