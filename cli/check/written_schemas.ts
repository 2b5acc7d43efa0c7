import type { AnyNode } from "acorn";
import { isSchema } from "../../config/internal.ts";
import { propertyName } from "../../efan/internal.ts";
import type { CodeReader } from "./code_reader.ts";

/** These run a schema or keep it, where the rest only make one. */
const HAS_EFFECT = /parse|code|register|meta|describe|config/i;

/**
 * The schema that code such as `z.int().min(1)` would make. Only zod runs, and
 * it is given nothing but literals and other schemas.
 */
export function writtenSchema(node: AnyNode, reader: CodeReader): unknown {
  function valueOf(node: AnyNode): unknown {
    if (node.type === "ArrayExpression") {
      return node.elements.map((each) => valueOf(each!));
    }
    if (node.type !== "CallExpression") {
      const value = reader.valueOf(node);
      if (node.type === "Literal" || isSchema(value)) return value;
    } else if (node.callee.type === "MemberExpression") {
      const { object } = node.callee;
      const name = propertyName(node.callee)!;
      const holder = isZod(object) ? reader.valueOf(object) : valueOf(object);
      if ((isZod(object) || isSchema(holder)) && !HAS_EFFECT.test(name)) {
        return Object(holder)[name](...node.arguments.map(valueOf));
      }
    }
    throw new TypeError("Only running the application would tell");
  }

  /** Whether it is `z`, or a part such as `z.iso`. */
  function isZod(node: AnyNode): boolean {
    return "ZodType" in Object(reader.valueOf(node)) ||
      (node.type === "MemberExpression" && isZod(node.object));
  }

  try {
    return valueOf(node);
  } catch {
    return undefined;
  }
}
