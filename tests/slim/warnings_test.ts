import { Slim } from "@bedstead/bedstead/efan";
import { assertEquals, assertMatch } from "@std/assert";

function warningsOf(source) {
  const warnings = [];
  new Slim({ onWarning: (text) => warnings.push(text) }).compile(source);
  return warnings.join("\n");
}

Deno.test("attributes without brackets give a warning", () => {
  assertMatch(warningsOf('a href="/" Home'), /^template:1:3: .* as text/);
  assertEquals(warningsOf('a (href="/") b="c"\np | b="c"\np b=c'), "");
});

Deno.test("a script without a bar gives a warning", () => {
  assertMatch(warningsOf("script\n  let a"), /^template:2:3: .*"script \|"/);
  assertEquals(warningsOf("script |\n  let a\nstyle\n  | a {}\np"), "");
});
