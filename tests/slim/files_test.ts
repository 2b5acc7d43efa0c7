import { Slim } from "@bedstead/bedstead/efan";
import { assertEquals } from "@std/assert";
import { tempFolder } from "../support/folder.ts";

const SOURCE = 'ul\n  li (a="b\n    c") é $ctx\n  pre |\n   x\n\n   y';
const EXPECTED = '<ul><li a="b\n    c">é &lt;</li><pre>x\n\ny</pre></ul>';

function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let n = 0; n < text.length; n++) {
    view.setUint16(n * 2, text.charCodeAt(n), littleEndian);
  }
  return new Uint8Array(view.buffer);
}

Deno.test("the encoding and the line endings of a file change nothing", async () => {
  const windows = SOURCE.replaceAll("\n", "\r\n");
  const files = {
    "bom.slim": `\uFEFF${SOURCE}`,
    "crlf.slim": windows,
    "cr.slim": SOURCE.replaceAll("\n", "\r"),
    "le.slim": utf16(`\uFEFF${windows}`, true),
    "be.slim": utf16(`\uFEFF${windows}`, false),
    "1252.slim": Uint8Array.from(SOURCE, (char) => char.charCodeAt(0)),
  };
  using folder = tempFolder(files);
  for (const name of Object.keys(files)) {
    assertEquals(
      await new Slim().renderFile(new URL(name, folder.url), "<"),
      EXPECTED,
    );
  }
  assertEquals(new Slim().render(`\uFEFF${windows}`, "<"), EXPECTED);
});

Deno.test("a file imports from its own folder, and its name sets the style", async () => {
  using folder = tempFolder({
    "feeds/News.rss.slim":
      '-? import {\n  shout,\n} from "./shout.ts"\nitem\n  link ${shout(ctx)}\n  guid',
    "feeds/shout.ts": "export const shout = (text) => text.toUpperCase();",
  });
  const file = new URL("feeds/News.rss.slim", folder.url);
  const template = await new Slim().compileFile(file, { name: "news" });
  assertEquals(
    template.render("a&"),
    "<item><link>A&amp;</link><guid /></item>",
  );
});
