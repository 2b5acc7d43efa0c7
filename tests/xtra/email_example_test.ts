import { assertEquals, assertStringIncludes } from "@std/assert";
import { fromFileUrl } from "@std/path/from-file-url";

const root = fromFileUrl(new URL("../../", import.meta.url));

async function runExample(...args) {
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "-q",
      "--no-prompt",
      "--allow-read=examples/email",
      "examples/email/main.ts",
      ...args,
    ],
    cwd: root,
  }).output();
  assertEquals(new TextDecoder().decode(stderr), "");
  return new TextDecoder().decode(stdout);
}

Deno.test("the email example renders both parts, reading only its own folder", async () => {
  const [text, html] = await Promise.all([runExample(), runExample("--html")]);
  assertStringIncludes(text, "Receipt for Table <7>");
  assertStringIncludes(text, "2 x Fish & chips          £23.00");
  assertStringIncludes(html, "<title>Receipt for Table &lt;7&gt;</title>");
  assertStringIncludes(html, 'orders?ref=A%261042"');
});
