import type {
  AnyNode,
  BreakStatement,
  ContinueStatement,
  ReturnStatement,
} from "acorn";
import { ownerOf } from "./outline.ts";
import type { Script } from "./script.ts";

const LOOP = /^(?:DoWhile|For|ForIn|ForOf|While)Statement$/;

/** The statement, function or program that a jump leaves or repeats. */
export function jumpTarget(
  script: Script,
  jump: BreakStatement | ContinueStatement | ReturnStatement,
): AnyNode {
  if (jump.type === "ReturnStatement") return ownerOf(script, jump);
  let target = script.parents.get(jump)!;
  while (!isTarget(target, jump)) target = script.parents.get(target)!;
  while (target.type === "LabeledStatement") target = target.body;
  return target;
}

function isTarget(
  node: AnyNode,
  { type, label }: BreakStatement | ContinueStatement,
): boolean {
  if (label) {
    return node.type === "LabeledStatement" && node.label.name === label.name;
  }
  return LOOP.test(node.type) ||
    (node.type === "SwitchStatement" && type === "BreakStatement");
}
