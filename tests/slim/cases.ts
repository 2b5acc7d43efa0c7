import { Slim } from "@bedstead/bedstead/efan";
import { assertEquals } from "@std/assert";

/** Declares a test that renders each source and compares it with its HTML. */
export function renders(name: string, cases: [string, string][], ctx?) {
  Deno.test(name, () => {
    for (const [source, expected] of cases) {
      assertEquals(new Slim().render(source, ctx), expected, source);
    }
  });
}
