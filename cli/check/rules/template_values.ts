import type { Code, Suspicion } from "../suspicions.ts";
import type { Workspace } from "../workspace.ts";
import { alwaysOn } from "./values/boolean_attributes.ts";
import { lostValues } from "./values/lost_values.ts";
import { objectsAsText } from "./values/objects_as_text.ts";
import { promisesAsValues } from "./values/promises_as_values.ts";

/** The values of a template that are not printed, or will not print or test as meant. */
export function misusedValues(
  code: Code,
  { vocabulary }: Workspace,
): Suspicion[] {
  if (!code.template) return [];
  const { parsed, program } = code.template;
  const types = vocabulary.reference;
  const ofBooleans = [...alwaysOn(parsed)];
  const doubts = [
    ...lostValues(parsed, types),
    ...ofBooleans,
    ...objectsAsText(parsed, types)
      .filter(({ node }) => !ofBooleans.some((each) => each.node === node)),
    ...promisesAsValues(parsed, types),
  ];
  return doubts.map(({ node, message, test, callee }) => {
    const span = program.spanOf(node);
    const parent = parsed.script.parents.get(node);
    const isShorthand = parent?.type === "Property" && parent.shorthand;
    const key = isShorthand && node.type === "Identifier"
      ? node.name
      : undefined;
    const probe = test === undefined ? undefined : { ...span, test, key };
    const method = callee && {
      offset: program.spanOf(callee.node).end - 1,
      signature: callee.signature,
    };
    return { code, offset: span.start, message, probe, method };
  });
}
