import {
  FormBean,
  FormBeanError,
  HtmlInput,
} from "@bedstead/bedstead/formbean";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { z } from "zod";
import { runDeno, WITH_BEDSTEAD } from "../support/deno.ts";
import { tempFolder } from "../support/folder.ts";
import { controlOf, formOf, submit } from "./forms.ts";

Deno.test("a blank is never 0", async () => {
  for (const blank of ["", " "]) {
    assertEquals(await submit(formOf(z.int()), blank), {
      error: "Field is required",
    });
    assertEquals(await submit(formOf(z.int().optional()), blank), {
      value: undefined,
    });
  }
  assertEquals(await submit(formOf(z.int()), "0"), { value: 0 });
});

Deno.test("a blank is empty text, null, the default or undefined", async () => {
  const blanks = [
    [[], ""],
    [[z.string().optional()], undefined],
    [[z.email().nullish()], null],
    [[z.int().default(5)], 5],
    [[z.email().or(z.literal(""))], ""],
    [[URL, { required: false }], undefined],
    [[z.enum(["a"]).nullable()], null],
  ];
  for (const [declaration, value] of blanks) {
    assertEquals(await submit(formOf(...declaration), ""), { value });
  }
});

Deno.test("text is trimmed, and a password is not", async () => {
  assertEquals(await submit(formOf(), " a\r\nb "), { value: "ab" });
  assertEquals(await submit(formOf({ type: "textarea" }), " a\r\nb "), {
    value: "a\nb",
  });
  assertEquals(await submit(formOf({ type: "password" }), " a "), {
    value: " a ",
  });
});

Deno.test("a checkbox is false unless it is ticked", async () => {
  const form = formOf(Boolean);
  assertEquals(await submit(form), { value: false });
  assertEquals(await submit(form, "false"), { value: false });
  assertEquals(await submit(form, "on"), { value: true });
  assertEquals(await submit(form, "maybe"), { error: "Field is not valid" });
  for (
    const terms of [
      formOf(Boolean, { required: true }),
      formOf(z.literal(true)),
    ]
  ) {
    assertEquals(controlOf(terms), { type: "checkbox", required: "" });
    assertEquals(await submit(terms), { error: "Field is required" });
    assertEquals(await submit(terms, "on"), { value: true });
  }
});

Deno.test("each value type has its input type, and comes back as typed", async () => {
  const cases = [
    [[Number], "number", "1.5"],
    [[BigInt], "number", "12345678901234567890"],
    [[URL], "url", "https://example.com/a"],
    [[Date], "datetime-local", "2025-07-01T09:30"],
    [[z.date(), { type: "date" }], "date", "0099-12-31"],
    [[Date, { type: "week" }], "week", "2020-W53"],
    [[Temporal.Instant], "datetime-local", "2025-07-01T09:30:15.250"],
    [[Temporal.PlainDate], "date", "12345-01-31"],
    [[Temporal.PlainTime], "time", "09:30:15"],
    [[Temporal.PlainDateTime], "datetime-local", "2025-07-01T09:30"],
    [[Temporal.PlainYearMonth], "month", "2025-07"],
    [[Temporal.Duration], "text", "PT15M"],
    [[z.iso.date()], "date", "2025-07-01"],
    [[z.iso.datetime()], "datetime-local", "2025-07-01T09:30"],
    [[z.email()], "email", "a@b"],
  ];
  for (const [declaration, type, text] of cases) {
    const form = formOf(...declaration);
    assert(await form.validateForm({ field: text }), text);
    const control = controlOf(form, form.createBean());
    assertEquals([control.type, control.value], [type, text]);
  }
});

Deno.test("the server's time zone moves no date", async () => {
  using folder = tempFolder({
    "main.ts": `
      import { FormBean } from "@bedstead/bedstead/formbean";
      import { z } from "zod";
      const form = new FormBean(z.object({ at: z.date(), on: z.date().meta({ type: "date" }) }));
      await form.validateForm({ at: "2025-10-05T02:30", on: "2025-07-01" });
      const bean = form.createBean();
      console.log(bean.at, ...String(form.renderBean(bean)).match(/value="[^"]*"/g));`,
  });
  for (const TZ of ["Australia/Sydney", "America/Los_Angeles"]) {
    const { stdout } = await runDeno([
      "run",
      ...WITH_BEDSTEAD,
      `${folder.path}/main.ts`,
    ], { env: { TZ } });
    assertEquals(
      stdout,
      '2025-10-05T02:30:00.000Z value="2025-10-05T02:30" value="2025-07-01"\n',
    );
  }
});

Deno.test("a name suggests the type of a field of text", () => {
  const form = new FormBean(z.object({
    workEmail: z.string(),
    newPassword: z.string(),
    homeUrl: z.string(),
    curl: z.string(),
    emailCount: z.int(),
  }));
  assertEquals(Object.values(form.formFields).map(({ type }) => type), [
    "email",
    "password",
    "url",
    "text",
    "number",
  ]);
});

class Account {
  id = 7;
  @HtmlInput()
  name = "old";
  @HtmlInput(z.int().optional())
  age = 30;
  @HtmlInput(Boolean)
  news = true;
  @HtmlInput({ disabled: true, required: true })
  role = "user";
  @HtmlInput({ viewOnly: true })
  plan = "free";
}

Deno.test("only declared, editable fields are written", async () => {
  const form = new FormBean(Account);
  await form.validateForm({
    id: "1",
    name: "new",
    age: "",
    role: "admin",
    plan: "gold",
  });
  const expected = {
    id: 7,
    name: "new",
    age: undefined,
    news: false,
    role: "user",
    plan: "free",
  };
  const account = new Account();
  assert(form.updateBean(account) === account);
  assertEquals({ ...account }, expected);
  assertEquals({ ...form.createBean({ id: 8 }) }, { ...expected, id: 8 });
  assertThrows(() => form.updateBean({}), FormBeanError, "not such a bean");
});

Deno.test("a field that was not sent keeps its value", async () => {
  const form = new FormBean(Account);
  await form.validateForm({});
  const { name, age } = form.updateBean(new Account());
  assertEquals([name, age], ["old", 30]);
});

Deno.test("no bean is made until validation has finished and passed", async () => {
  const form = new FormBean(Account);
  assertThrows(
    () => form.createBean(),
    FormBeanError,
    "has not been validated",
  );

  const pending = form.validateForm({ age: "x" });
  assertThrows(() => form.createBean(), FormBeanError, '"await"');
  assertEquals(await pending, false);
  assertThrows(
    () => form.updateBean(new Account()),
    FormBeanError,
    "it has errors",
  );
  assert(await form.validateForm({ age: 1 }));
  form.errorMsgs.push("Wrong password");
  assertThrows(() => form.createBean(), FormBeanError, "it has errors");
});

Deno.test("fields are inherited, and one that is declared again keeps its place", () => {
  class Staff extends Account {
    @HtmlInput()
    desk;
    @HtmlInput({ label: "Full name" })
    name;
  }
  const { formFields } = new FormBean(Staff);
  assertEquals(Object.keys(formFields), [
    "name",
    "age",
    "news",
    "role",
    "plan",
    "desk",
  ]);
  assertEquals(formFields.name.label, "Full name");
  assertEquals(new FormBean(Account).formFields.name.label, "Name");
});

Deno.test("mistakes in a declaration say what to do", async () => {
  class Thing {}
  assertThrows(() => new FormBean(Thing), FormBeanError, "@HtmlInput() fields");
  assertThrows(
    () => formOf({ maxlength: 3 }),
    TypeError,
    'Did you mean "maxLength"?',
  );
  assertThrows(() => formOf(undefined, {}), TypeError, "expected a class");
  assertThrows(
    () => formOf({ type: "file" }),
    FormBeanError,
    "File or Uint8Array",
  );
  assertThrows(() => formOf({ multiple: true }), FormBeanError, "needs a list");
  assertThrows(
    () => formOf({ type: "emial" }).renderBean(),
    FormBeanError,
    'Did you mean "email"?',
  );
  await assertRejects(
    () => submit(formOf(Thing), "x"),
    FormBeanError,
    '"Thing" has no ValueEncoder',
  );
  await assertRejects(
    () => submit(formOf({ type: "select" }), "x"),
    FormBeanError,
    "no OptionsProvider",
  );
  await assertRejects(
    () => formOf().validateHttpRequest(),
    FormBeanError,
    "no request",
  );
  await assertRejects(
    () => formOf().validateForm(Promise.resolve({})),
    TypeError,
    "expected FormData",
  );
});

Deno.test("every spelling that HTML allows converts", async () => {
  const cases = [
    [BigInt, "1e3", 1000n],
    [z.int(), "-0", 0],
    [Number, "9007199254740993", 2 ** 53],
    [z.iso.datetime({ local: true }), "2030-01-31 09:30", "2030-01-31T09:30"],
  ];
  for (const [type, text, value] of cases) {
    assertEquals(await submit(formOf(type), text), { value });
  }
});
