import { classChain } from "../../../base/classes.ts";
import { nearest } from "../../../base/suggestions.ts";
import { type Mistake, moduleMethods } from "../../../ioc/internal.ts";
import type { Class } from "../../../ioc/mod.ts";
import { memberName, wholeName } from "../code_text.ts";
import type { Problem } from "../problem.ts";
import { placeInProps } from "../sources.ts";
import type { Workspace } from "../workspace.ts";

const DECORATOR = String.raw`@[\w.]+\((?:[^()]|\([^()]*\))*\)[\s\w]*`;
const HOOKS = ["initRender", "beforeRender", "afterRender"];
const LIFE_CYCLE = [
  "constructor",
  "defineServices",
  "onRegistryStartup",
  "onRegistryShutdown",
];

/** What the start would warn of, each at its place. */
export function startWarnings(
  found: readonly Class[],
  workspace: Workspace,
): Problem[] {
  const { scope, wiring } = workspace;
  return scope.run(() => wiring.mistakes(found)).map((mistake) => ({
    message: mistake.message,
    at: placeOf(mistake, workspace),
  }));
}

function placeOf(
  { type, member, listedIn, literal, line }: Mistake,
  { sources, homes }: Workspace,
): Problem["at"] {
  const owners = type ? classChain(type) : [];
  const quoted = literal &&
    `["'\`](?:(?:dev|test|prod)\\.)?${RegExp.escape(literal)}["'\`]`;
  const candidates = [
    line && placeInProps(line),
    ...quoted
      ? [
        ...owners.map((each) =>
          sources.inClass(each.name, quoted, homes.get(each))
        ),
        sources.find(`(?:${quoted}|${wholeName(literal!)})\\s*:`)[0],
        sources.find(quoted)[0],
      ]
      : [],
    listedIn && sources.inList(listedIn, type?.name),
    listedIn === "modules" && type &&
    sources.find(
      `(?<=\\b(?:SubModule|addModules?)\\([^()]*)${wholeName(type.name)}`,
    )[0],
    ...member
      ? owners.map((each) =>
        sources.inClass(each.name, memberName(member), homes.get(each))
      )
      : [],
    type && sources.inClass(type.name, "", homes.get(type)),
    listedIn && sources.inList(listedIn),
  ];
  return candidates.find((place) => typeof place === "object");
}

/** The methods that a name or a decorator was meant to get called, but that nothing calls. */
export function uncalledMethods(
  components: readonly Class[],
  { wiring, homes, sources }: Workspace,
  templateText: string,
): Problem[] {
  function problemsWith(
    type: Class,
    explain: (name: string, method: () => void) => string | undefined | false,
  ): Problem[] {
    const url = homes.get(type);
    if (!url || !sources.documents.has(url)) return [];
    const members = Object.getOwnPropertyDescriptors(type.prototype);
    return Object.entries(members).flatMap(([name, { value }]) => {
      const wayOut = typeof value === "function" && explain(name, value);
      if (!wayOut) return [];
      const pattern = wholeName(name);
      const isCalled = new RegExp(pattern).test(templateText) ||
        sources.find(`\\.${pattern}|${DECORATOR}${pattern}`)[0];
      return isCalled ? [] : {
        message: `Nothing calls "${name}" of "${type.name}". ${wayOut}`,
        at: sources.inClass(type.name, memberName(name), url),
      };
    });
  }

  return [
    ...wiring.modules.flatMap((type) =>
      problemsWith(type, (name, { length }) =>
        // Any other may be there for a test to call.
        (length > 0 || /^on[A-Z]/.test(name)) && !LIFE_CYCLE.includes(name) &&
        !(name in Object.getPrototypeOf(type.prototype)) &&
        !moduleMethods.all(type).some((method) => method.name === name) &&
        'Give it @Contribute or @Advise, or name it "defineServices", "onRegistryStartup" or "onRegistryShutdown"')
    ),
    ...components.flatMap((type) =>
      problemsWith(type, (name) => {
        const unused = HOOKS.filter((hook) => !(hook in type.prototype));
        const meant = nearest(name, unused, 2);
        return meant && `Did you mean "${meant}"?`;
      })
    ),
  ];
}
