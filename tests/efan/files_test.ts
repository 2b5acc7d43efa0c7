import {
  Efan,
  EfanCompileError,
  EfanParseError,
} from "@bedstead/bedstead/efan";
import { assertEquals, assertRejects } from "@std/assert";
import { toFileUrl } from "@std/path/to-file-url";
import { tempFolder } from "../support/folder.ts";

const efan = new Efan();

Deno.test("a file may be UTF-8, UTF-16 or Windows-1252, and keeps its line endings", async () => {
  const text = "<% let n = 1 %>\r\n€ é<%= n %>\r\n";
  const units = [...`\uFEFF${text}`].map((char) => char.charCodeAt(0));
  const files = {
    plain: text,
    bom: `\uFEFF${text}`,
    little: new Uint8Array(units.flatMap((unit) => [unit & 255, unit >> 8])),
    big: new Uint8Array(units.flatMap((unit) => [unit >> 8, unit & 255])),
    ansi: new Uint8Array(units.slice(1).map((u) => u === 0x20AC ? 0x80 : u)),
  };
  using folder = tempFolder(files);
  for (const name of Object.keys(files)) {
    assertEquals(
      await efan.renderFile(new URL(name, folder.url)),
      "€ é1\r\n",
      name,
    );
  }
  assertEquals(efan.render("\uFEFF<li>"), "<li>");
});

Deno.test("a file in a muddled encoding is refused at its line", async () => {
  const utf8 = new TextEncoder().encode("Café crème\n");
  using folder = tempFolder({
    stray: new Uint8Array([...utf8, 0xE9]),
    unmarked: new Uint8Array([60, 0, 112, 0, 62, 0]),
  });
  for (const [name, line] of [["stray", 2], ["unmarked", 1]]) {
    const error = await assertRejects(
      () => efan.compileFile(new URL(name, folder.url)),
      EfanParseError,
      "Save the file as UTF-8",
    );
    assertEquals(error.line, line);
  }
});

Deno.test("a file's extensions decide whether it escapes", async () => {
  const expected = {
    "a.efan": "<",
    "a.txt.efan": "<",
    "a.html": "&lt;",
    "a.HTML.efan": "&lt;",
    "a.b.xhtml.efan": "&lt;",
    "a.xml.efan": "&lt;",
    "a.svg.efan": "&lt;",
  };
  using folder = tempFolder(
    Object.fromEntries(
      Object.keys(expected).map((name) => [name, "<%= ctx %>"]),
    ),
  );
  for (const [name, text] of Object.entries(expected)) {
    assertEquals(await efan.renderFile(`${folder.path}/${name}`, "<"), text);
  }
  assertEquals(
    await efan.renderFile(new URL("a.html", folder.url), "<", { html: false }),
    "<",
  );
});

Deno.test("imports are relative to the template, wherever the tag stands", async () => {
  const source = `<%= loud(word) %> <%= all.default %> <%= data.n %>
<%? import word, { shout as loud } from "../lib.ts"; import * as all from "../lib.ts" %>
<%? import data from "./data.json" with { type: "json" } %>
`;
  using folder = tempFolder({
    "lib.ts":
      "export const shout = (s: string) => `${s}!`; export default 'hi'",
    "my views/data.json": '{ "n": 1 }',
    "my views/a.efan": source,
  });
  const template = await efan.compileFile(
    new URL("my views/a.efan", folder.url),
  );
  assertEquals(template.render(), "hi! hi 1\n");
  const base = toFileUrl(`${folder.path}/my views/`);
  assertEquals(await efan.renderAsync(source, 0, { base }), "hi! hi 1\n");
});

Deno.test("a bad import is reported at its line", async () => {
  using folder = tempFolder({ "lib.ts": "export const a = 1" });
  for (
    const [tag, base, reason] of [
      ['{ b } from "./lib.ts"', folder.url, 'no export "b". It exports a'],
      ['{ a } from "./gone.ts"', folder.url, 'Cannot import "./gone.ts"'],
      ['{ a } from "./lib.ts"', undefined, "base: import.meta.url"],
    ]
  ) {
    const error = await assertRejects(
      () => efan.renderAsync(`\n<%? import ${tag} %>`, 0, { base }),
      EfanCompileError,
      reason,
    );
    assertEquals(error.line, 2);
  }
});

Deno.test("a missing file is named", async () => {
  using folder = tempFolder({});
  await assertRejects(
    () => efan.compileFile(new URL("gone.efan", folder.url)),
    Error,
    'gone.efan": no such file',
  );
});
