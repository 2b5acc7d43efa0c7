import { createApp, type FormBean, inject, Locale } from "@bedstead/bedstead";
import { assert, assertEquals, assertMatch } from "@std/assert";
import { toFileUrl } from "@std/path/to-file-url";
import * as fc from "fast-check";
import { elementsOf } from "../formbean/forms.ts";
import { tempFolder } from "../support/folder.ts";
import { cli } from "./command.ts";

// Every name and text of the default language is in Latin letters. No translation is.

const NAMES = ["alpha", "beta", "gamma", "delta"];
const VALUES = [
  "z.string()",
  'z.string().min(1, "Needed").max(2, "Too long")',
  'z.string({ error: "Wrong" }).min(5)',
  'z.string().regex(/^x$/i, "No x")',
  'z.string().refine(() => false, "Never")',
  'z.string().refine(() => false, "taken.msg")',
  'z.email("No address")',
  'z.uuid("No id")',
  'z.int("Not whole").max(9, "Too many")',
  'z.number().gt(500, "Too few")',
  "z.boolean()",
  'z.enum(["red", "darkBlue"])',
  'z.enum({ Small: "s", Large: "l" })',
  'z.array(z.enum(["wrap", "card"])).min(2, "Pick two")',
  "z.array(z.string())",
  'z.record(z.enum(["left", "right"]), z.enum(["up", "down"]))',
];
const CONTROLS = [
  ["z.boolean()", { type: "radio" }],
  ['z.enum(["yes", "other"])', { type: "radio" }],
  ['z.array(z.enum(["salt", "pepper"]))', { type: "checkbox" }],
  ["z.string()", { type: "textarea" }],
  ["z.string()", { optionsProvider: "PROVIDER" }],
];
const DEFAULTS = ["label", "hint", "placeholder", "blankLabel", "required.msg"];

const texts = fc.record({
  label: fc.constant("Label"),
  hint: fc.constant("Hint"),
  placeholder: fc.constant("Example"),
  blankLabel: fc.constant("Choose"),
}, { requiredKeys: [] });

const code = (options) =>
  JSON.stringify(options)
    .replace('"PROVIDER"', '() => ({ "New Zealand": "nz", Spain: "es" })');

/** Up to four fields, each a name, the code of its schema and that of its options. */
function fieldsOf(depth: number, names = NAMES) {
  const field = fc.tuple(typeOf(depth), texts)
    .map(([[type, options], texts]) => [type, code({ ...options, ...texts })]);
  return fc.array(field, { minLength: 1, maxLength: names.length })
    .map((fields) => fields.map((each, index) => [names[index], ...each]));
}

function objectOf(depth: number, names = NAMES, more = "") {
  return fc.tuple(fieldsOf(depth, names), fc.nat(2)).map(([fields, check]) =>
    `z.object({ ${more} ${
      fields.map(([name, type, options]) => `${name}: ${type}.meta(${options})`)
    } })` + (check ? "" : `.refine(() => false, {
      path: ["${fields[0][0]}"], error: "Unfit" })`)
  );
}

function typeOf(depth: number) {
  const value = fc.constantFrom(...VALUES.map((type) => [type]), ...CONTROLS);
  if (depth === 0) return value;
  const union = fc.tuple(
    objectOf(depth - 1, ["watts", "cord"], 'kind: z.literal("corded"),'),
    objectOf(depth - 1, ["volts"], 'kind: z.enum(["battery", "solar"]),'),
  ).map((kinds) => `z.discriminatedUnion("kind", [${kinds}])`);
  const bean = fc.oneof(
    objectOf(depth - 1),
    union,
    fc.constant("z.instanceof(Part)"),
  );
  const wrappers = ["#", "#.optional()", "z.array(#)"];
  const nested = fc.tuple(bean, fc.constantFrom(...wrappers))
    .map(([type, wrapper]) => [wrapper.replace("#", type)]);
  return fc.oneof(value, nested);
}

/** Lines of a message file, for one field or for all. */
const messageFile = (text: string) =>
  fc.uniqueArray(
    fc.tuple(
      fc.constantFrom("", "alpha.", "beta.", "beta.alpha."),
      fc.constantFrom(...DEFAULTS, "submit.label", "option.red.label"),
    ).map((parts) => `${parts.join("")} = ${text}\n`),
    { maxLength: 4 },
  ).map((lines) => lines.join(""));

const forms = fc.record({
  fields: fieldsOf(2),
  schema: objectOf(1),
  english: messageFile("English"),
  begun: fc.oneof(messageFile("訳"), messageFile("")),
});

function appOf(samples, locale: string): Record<string, string> {
  const files = {
    "main.ts": `import { createApp } from "@bedstead/bedstead";
      import "./forms.ts";
      export const app = createApp({ root: import.meta.url });`,
    "forms.ts": `import { FormBean, HtmlInput, z } from "@bedstead/bedstead";
      class Base { @HtmlInput({ required: true }) inherited; }
      class Part extends Base { @HtmlInput(z.enum(["nut", "bolt"])) shape; }
      export const makers = [];`,
    "FormBean.props": "taken.msg = Taken",
  };
  for (const [n, { fields, schema, english, begun }] of samples.entries()) {
    const members = fields.map(([name, type, options]) =>
      `@HtmlInput(${type}, ${options}) ${name};`
    );
    files["forms.ts"] += `
      class Bean${n} { ${members.join("\n")} }
      const schema${n} = ${schema};
      makers.push(
        class { form = new FormBean(Bean${n}); },
        class { form = new FormBean(schema${n}, { name: "Schema${n}" }); },
      );`;
    for (const name of [`Bean${n}`, `Schema${n}`]) {
      files[`${name}.props`] = english;
      files[`${name}_${locale}.props`] = begun;
    }
  }
  return files;
}

/** What a user reads in a form when it is new, and after several bad submissions. */
async function textsShown(form: FormBean): Promise<string> {
  const controls = elementsOf(form.renderBean(), "input", "select", "textarea");
  let markup = `${form.renderBean()}${form.renderSubmit()}`;
  for (const [turn, typed] of ["", "123", "1.5"].entries()) {
    const values = new Map(controls.map(({ attrs, options }) => [
      attrs.name,
      turn === 0 ? "" : options.at(-1)?.attrs.value ??
        (/radio|checkbox/.test(attrs.type) ? attrs.value ?? "on" : typed),
    ]));
    await form.validateForm(new URLSearchParams([...values]));
    markup += `${form.renderErrors()}${form.renderBean()}`;
  }
  const shown = markup.replace(/<style.*?<\/style>/g, "");
  return shown.replace(/<[^>]*>/g, " ") + elementsOf(shown).map(({ attrs }) => [
    attrs.placeholder,
    attrs["aria-label"],
    attrs.type === "submit" ? attrs.value : "",
  ]);
}

// Korean has no built-in messages.
for (const [seed, locale] of ["ja", "ko"].entries()) {
  Deno.test(`once all that messages lists for "${locale}" is translated, no form shows English`, async () => {
    const samples = await fc.sample(forms, { seed, numRuns: 10 });
    const files = appOf(samples, locale);
    using folder = tempFolder(files);
    const before = await cli(folder.path, "messages");
    assertEquals([before.code, before.stderr], [0, ""]);
    for (
      const [, file, key] of before.stdout.matchAll(/^ +(\S+) +(.+?) {2}/gm)
    ) {
      const others = (files[file] ?? "").split("\n")
        .filter((line) => !line.startsWith(`${key} =`));
      // This one carries the error of a nested field.
      const text = key === "errors.nested.msg" ? "${label} ${value}" : "訳";
      files[file] = [...others, `${key} = ${text}`].join("\n");
      Deno.writeTextFileSync(`${folder.path}/${file}`, files[file]);
    }
    assertEquals(
      (await cli(folder.path, "messages")).stdout,
      `en lacks nothing\n\n${locale} lacks nothing\n`,
    );

    const root = toFileUrl(`${folder.path}/forms.ts`).href;
    const { makers } = await import(root);
    await using app = createApp({ root, silent: true });
    const { rootScope } = await app.start();
    const textIn = (tag, Maker) =>
      rootScope.run(() =>
        inject(Locale).run(tag, () => textsShown(new Maker().form))
      );
    assertMatch(await textIn("en", makers[0]), /[a-z]/);
    for (const Maker of makers) {
      const english = (await textIn(locale, Maker)).match(/[a-z]+/gi);
      assert(!english, `${Maker} shows ${english}`);
    }
  });
}
