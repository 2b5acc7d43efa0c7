import { assertEquals, assertMatch } from "@std/assert";
import { existsSync } from "@std/fs/exists";
import { tempFolder } from "../support/folder.ts";
import { startEditor, until } from "./editor.ts";

const EFAN = "pages/Index.efan";
const SLIM = "pages/About.slim";

// A template that says "hold" keeps the application's thread until there is a file "go".
const FILES = {
  [EFAN]: "",
  [SLIM]: "",
  "main.ts":
    `import { Contribute, createApp, EfanComponent, Page, TemplateConverters } from "@bedstead/bedstead";
class Holding {
  @Contribute(TemplateConverters) hold(config) {
    config.overrideValue("efan", (text) => {
      if (text.includes("hold")) Deno.writeTextFileSync("held", "");
      while (text.includes("hold") && ![...Deno.readDirSync(".")].some(({ name }) => name === "go")) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      }
      return text;
    });
  }
}
@Page() export class Index extends EfanComponent { title = ""; }
@Page() export class About extends EfanComponent { year = 1; }
export const app = createApp({ root: import.meta.url, types: [Index, About], modules: [Holding] });`,
};

Deno.test("while the application is busy with a template's errors", async ({ step }) => {
  using folder = tempFolder(FILES);
  await using editor = await startEditor(folder.path);
  await editor.type(EFAN, "<%= titel %> hold");
  await until(() => existsSync(`${folder.path}/held`), "the check");

  // VS Code shows no completion of HTML until the server has answered too.
  await step("a question about markup is answered", async () => {
    for (
      const [name, text] of [
        ["Other.efan", "<input ty‸"],
        ["Other.efan", '<% if (a) { %><a href="<%= b %>" ta‸><% } %>'],
        [SLIM, "ul\n  li; inp‸"],
        [SLIM, 'input (id=$year type="‸")'],
      ]
    ) assertEquals(await editor.ask("completion", name, text), null, text);
    // Had it waited, the application would have been stopped as one that hangs.
    assertEquals(editor.shown, []);
  });

  await step("a completion goes first, and the errors follow", async () => {
    const order = [];
    const completion = editor.ask("completion", SLIM, "p $year.‸")
      .finally(() => order.push("completion"));
    const problems = editor.problems(EFAN).finally(() => order.push("errors"));
    // The server reads in order, so after these it has seen the question.
    for (const text of ["<p‸", "<b‸"]) {
      await editor.ask("completion", "Other.efan", text);
    }
    folder.write("go", "");
    assertMatch(JSON.stringify(await completion), /toFixed/);
    assertMatch(`${await problems}`, /'titel' does not exist/);
    assertEquals(order, ["completion", "errors"]);
  });
});
