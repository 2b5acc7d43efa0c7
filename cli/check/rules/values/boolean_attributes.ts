import type { AnyNode } from "acorn";
import { BOOLEANS, type ParsedTemplate } from "../../../../efan/internal.ts";
import type { Doubt } from "./doubt.ts";
import { valuesInHtml } from "./expressions.ts";

const BOOLEAN_ATTRIBUTE = new RegExp(
  String.raw`<[a-z\d]+\s(?:[^<>]*\s)?(${[...BOOLEANS].join("|")})\s*=\s*["']?$`,
  "i",
);

/** The values and conditions that make the text of `checked` and its like, which a browser ignores. */
export function* alwaysOn(
  { script, language, source }: ParsedTemplate,
): Generator<Doubt> {
  let before = "";
  for (const node of script.parents.keys()) {
    for (const each of valuesInHtml(node)) {
      yield* ofValue(each.value, attributeAfter(each.before), "${", "}");
    }
    if (language !== "html") continue;
    const piece = script.pieces.get(node);
    if (piece?.value) {
      yield* ofValue(piece.value, attributeAfter(before), "<%=", "%>");
    } else if (node.type === "IfStatement") {
      const name = attributeAfter(before);
      if (!name || (isHidden(name) && /until-found/i.test(source.text))) {
        continue;
      }
      yield { node, message: complaint(name, "<%=", "%>") };
    } else if (!piece) continue;
    before += piece?.text ?? "\0";
  }
}

function* ofValue(
  node: AnyNode,
  name: string | undefined,
  open: string,
  close: string,
): Generator<Doubt> {
  const isMeantOn = node.type === "Literal" && node.value &&
    node.value !== "false";
  if (!name || isMeantOn) return;
  const test = isHidden(name) ? "T extends boolean ? true : false" : undefined;
  yield { node, message: complaint(name, open, close), test };
}

/** The boolean attribute whose value starts where some markup ends. */
function attributeAfter(markup: string): string | undefined {
  return BOOLEAN_ATTRIBUTE.exec(markup.slice(markup.lastIndexOf("<")))?.[1];
}

/** This one has a value that means something. */
function isHidden(name: string): boolean {
  return /^hidden$/i.test(name);
}

function complaint(name: string, open: string, close: string): string {
  return `A browser takes "${name}" as on whatever its text, "false" included. Print the attribute itself: ${open} { ${name}: condition } ${close}`;
}
