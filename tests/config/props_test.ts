import { ConfigError } from "@bedstead/bedstead/config";
import { assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { start } from "./registry.ts";

async function read(content) {
  const { source } = await start({ files: { "config.props": content } });
  return Object.fromEntries(
    source.ids.filter((id) => id !== "env").map((id) => [id, source.get(id)]),
  );
}

function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) {
    view.setUint16(i * 2, text.charCodeAt(i), littleEndian);
  }
  return new Uint8Array(view.buffer);
}
const bytes = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));

Deno.test("values stay as typed", async () => {
  const values = [
    "007",
    "1.50",
    "",
    "true",
    "null",
    '"quoted"',
    "a=b",
    "x # y ; z // w",
    "/* */",
    "1e3",
    "%25",
    "[x]",
    "a\u2028b",
    "C:\\Users\\x",
    "\\d+",
  ];
  const expected = Object.fromEntries(
    values.map((value, i) => [`k${i}`, value]),
  );
  assertEquals(
    await read(values.map((value, i) => ` k${i} =\t${value} `).join("\n")),
    expected,
  );
});

Deno.test("comments, continuations, escapes and sections are read", async () => {
  const text = String.raw`
    # one \
    ! two
    ; three
    // four
    /* a = hidden
    */ b = 1, \
           # 2
    c = \u0020x\ty\n\\n\\
    [mail]
    host = mx
    [db]
    __proto__ = p
    [ mail ]
    items[0] = i`;
  assertEquals(await read(text), {
    b: "1, # 2",
    c: " x\ty\n\\n\\",
    "mail.host": "mx",
    "db.__proto__": "p",
    "mail.items[0]": "i",
  });
});

Deno.test("files read the same in each encoding and line ending", async () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const text = `a=café €\\${end}  5${end}b=2${end}`;
    for (
      const content of [
        text,
        `\uFEFF${text}`,
        utf16(`\uFEFF${text}`, true),
        utf16(`\uFEFF${text}`, false),
        bytes(text.replace("€", "\x80")),
      ]
    ) assertEquals(await read(content), { a: "café €5", b: "2" });
  }
});

Deno.test("what cannot be read for certain is refused, with its line", async () => {
  for (
    const [content, message] of [
      ["a=1\\\n2\n\nb: 2", ':4: expected "key = value"'],
      ["=1", ":1: there is no key"],
      ["\n[ ]", ":2: this section has no name"],
      ["a=1\n/* x", ':2: this comment has no "*/"'],
      ["a.b=1\n[A]\nb=2", ':3: "A.b" is also set on line 1'],
      ["a=C:\\temp", ":1: in what looks like a Windows path"],
      ["a=C:\\data\\\nb=2", ":1: in what looks like a Windows path"],
      ["a=x\\\n", ":1: the last line ends in"],
      [utf16("a=1", true), "UTF-16 with no byte-order mark"],
      [bytes("a=\xC3\xA9\nb=\xE9"), "only some of it is UTF-8"],
      [bytes("\xEF\xBB\xBFa=\xE9"), "marked as UTF-8"],
    ]
  ) await assertRejects(() => read(content), ConfigError, message);
});

const pieces = fc.constantFrom(
  ..."\\=#;!/*[]\"' \t\n\r%0.é\u2028😀",
  "u0041",
  "%25",
  "true",
  "n",
);
const anyText = fc.oneof(
  fc.array(pieces).map((parts) => parts.join("")),
  fc.string({ unit: "binary" }),
);

Deno.test("any value can be written, and reads back", async () => {
  const escape = (text) =>
    text.replaceAll("\\", "\\\\").replace(
      /^\s|\s$|[\r\n\0]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  await fc.assert(
    fc.asyncProperty(fc.array(anyText, { size: "medium" }), async (values) => {
      const text = values.map((value, i) => `k${i}=${escape(value)}`).join(
        "\n",
      );
      assertEquals(Object.values(await read(text)), values);
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("any text gives values or a ConfigError", async () => {
  await fc.assert(
    fc.asyncProperty(
      anyText,
      (text) =>
        read(text).then(() => true, (error) => error instanceof ConfigError),
    ),
    { seed: 2, numRuns: 300 },
  );
});
