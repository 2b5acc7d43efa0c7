import { assertEquals, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { HttpRequest, inject, Route, Text } from "@bedstead/bedstead";
import { statusOf, webApp } from "./web_app.ts";

const TYPE = "multipart/form-data; boundary=b";
const part = (disposition, content = "") =>
  `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`;

function describe(form) {
  return Promise.all(
    [...form].map(async ([field, value]) =>
      value instanceof File
        ? [field, value.name, await value.text()]
        : [field, value]
    ),
  );
}

function formApp(args = [], config = {}) {
  const read = async () =>
    Text.fromJsonObj(
      await describe(await inject(HttpRequest).body.form(...args)),
    );
  const app = webApp([new Route("/", read, "POST")], { config });
  const send = (body, type = TYPE) =>
    app.fetch("/", { method: "POST", body, headers: { "content-type": type } });
  return Object.assign(app, { send });
}

function inPieces(bytes, sizes) {
  return ReadableStream.from(function* () {
    for (let at = 0, turn = 0; at < bytes.length;) {
      yield bytes.slice(at, at += sizes[turn++ % sizes.length]);
    }
  }());
}

Deno.test("any form comes through, however its bytes are cut up", async () => {
  await using app = formApp();
  const name = fc.string({
    unit: fc.constantFrom(...'aé✓ ";=%'),
    minLength: 1,
  });
  const content = fc.string({
    unit: fc.constantFrom("\r\n", "-", "--", "é", "\uFEFF.", "\0"),
  });
  const entry = fc.oneof(
    fc.tuple(name, content),
    fc.tuple(name, name, content.map((c) => `\r${c}`)),
  );
  const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(entry, { minLength: 1, maxLength: 4 }),
      sizes,
      async (entries, sizes) => {
        const form = new FormData();
        for (const [field, text, file] of entries) {
          form.append(
            field,
            file === undefined ? text : new File([file], text),
          );
        }
        const encoded = new Response(form);
        const type = encoded.headers.get("content-type");
        const response = await app.send(
          inPieces(await encoded.bytes(), sizes),
          type,
        );
        assertEquals(await response.json(), entries.map((each) => [...each]));
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("file names are unescaped, and an untouched file input is left out", async () => {
  await using app = formApp();
  const response = await app.send(
    "preamble\r\n" +
      part('name="none"; filename=""') +
      part('name="a"; filename="empty.txt"') +
      part('name="b"; filename="say %22hi%22 100%.txt"', "x") +
      part('name=c; filename="C:\\Users\\ann\\cv.pdf"', "x") +
      part('name="d"; filename="../a\\"b"', "x") +
      part("name=e; filename*=UTF-8''%C3%A9", "x") + "--b--\r\nepilogue",
  );
  assertEquals(await response.json(), [
    ["a", "empty.txt", ""],
    ["b", 'say "hi" 100%.txt', "x"],
    ["c", "cv.pdf", "x"],
    ["d", 'a"b', "x"],
    ["e", "é", "x"],
  ]);
});

Deno.test("multipart that is cut short or malformed gets 400", async () => {
  await using app = formApp();
  const whole = part('name="a"', "1") + part('name="b"; filename="b"', "2") +
    "--b--";
  const cut = Array.from(whole, (_, length) => whole.slice(0, length));
  const malformed = [
    part('filename="a"'),
    part('name="a'),
    part("name=a; filename*=UTF-8''%E0"),
    part(`name="${"a".repeat(20_000)}"`),
    "--b\r\n\r\nx\r\n",
    "--b\r\nno colon\r\n\r\n\r\n",
    part("name=a").replace("--b", "--bx"),
  ].map((text) => `${text}--b--`);
  for (const body of [...cut, ...malformed]) {
    assertEquals(await statusOf(app.send(body)), 400, JSON.stringify(body));
  }
  assertEquals(await statusOf(app.send(whole)), 200);
  assertEquals(app.log, []);
});

Deno.test("too many parts get 413", async () => {
  await using app = formApp([], { "pillow.body.maxFields": 3 });
  assertEquals(
    await statusOf(app.send(`${part("name=a").repeat(3)}--b--`)),
    200,
  );
  assertEquals(
    await statusOf(app.send(`${part("name=a").repeat(4)}--b--`)),
    413,
  );
});

Deno.test("a hook may replace a file, skip it, or leave it half read", async () => {
  await using app = formApp([async ({ field, name, stream }) => {
    if (field === "half") await stream.getReader().read();
    if (field !== "shout") return undefined;
    return new File(
      [(await new Response(stream).text()).toUpperCase()],
      `${name}!`,
    );
  }]);
  const body = ["skip", "half", "shout"]
    .map((field) => part(`name=${field}; filename=f`, "abc".repeat(9))).join(
      "",
    ) +
    `${part("name=last", "z")}--b--`;
  const response = await app.send(
    inPieces(new TextEncoder().encode(body), [7]),
  );
  assertEquals(await response.json(), [["shout", "f!", "ABC".repeat(9)], [
    "last",
    "z",
  ]]);
});

Deno.test("what a hook reads counts against the budget, unless it is streamed away", async () => {
  const drain = ({ stream }) =>
    stream.pipeTo(new WritableStream()).catch(() => {});
  const config = { "pillow.body.memoryBudget": 1000 };
  const body = `${part("name=a; filename=a", "x".repeat(2000))}--b--`;
  await using held = formApp([drain], config);
  await using away = formApp([drain, { inMemory: false }], config);
  assertEquals(await statusOf(held.send(body)), 503);
  assertEquals(await statusOf(away.send(body)), 200);
});

Deno.test("a multipart body keeps only its form", async () => {
  await using app = webApp([
    new Route("/", async () => {
      const { body } = inject(HttpRequest);
      assertEquals(await body.form(), await body.form());
      return Text.fromPlain(await body.text());
    }, "POST"),
  ]);
  const body = new FormData();
  body.set("a", "1");
  assertEquals(await statusOf(app.fetch("/", { method: "POST", body })), 500);
  assertStringIncludes(app.log[0], "its bytes were not kept");
});
