import { html } from "@bedstead/bedstead/efan";
import {
  ErrorSkin,
  FormBean,
  FormBeanError,
  HtmlInput,
  InputSkins,
} from "@bedstead/bedstead/formbean";
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { z } from "zod";
import {
  controlOf,
  elementsOf,
  formOf,
  inRegistry,
  submissionOf,
  submit,
} from "./forms.ts";

class Profile {
  @HtmlInput({
    required: true,
    hint: "In full",
    css: "wide",
    attributes: { "data-a": '"', autofocus: true },
  })
  name;
  @HtmlInput(z.int())
  age = 30;
  @HtmlInput()
  password = "secret";
  @HtmlInput({ viewOnly: true })
  plan = "free";
  @HtmlInput({ type: "hidden" })
  token = "t";
}

Deno.test("a row has its label, control, hint and error, and the list links to it", async () => {
  const form = new FormBean(Profile);
  assertEquals(`${form.renderErrors()}`, "");
  await form.validateForm({ age: "1" });
  assertEquals(
    `${form.renderField("name")}`,
    '<div class="formBean-row inputRow name error"><label for="name">Name</label>' +
      '<input type="text" id="name" name="name" required aria-invalid="true" ' +
      'aria-describedby="name-error name-hint" class="wide" data-a="&quot;" autofocus value="">' +
      '<div class="formBean-hint" id="name-hint">In full</div>' +
      '<div class="formBean-error" id="name-error">Name is required</div></div>\n',
  );
  form.errorMsgs.push("<Closed>");
  assertEquals(
    `${form.renderErrors()}`,
    '<div class="formBean-errors" role="alert"><div class="formBean-banner">There were problems with the form data:</div>' +
      '<ul><li>&lt;Closed&gt;</li><li><a href="#name">Name is required</a></li></ul></div>\n',
  );
});

Deno.test("a hidden field has no row, and a control can be had alone", () => {
  const form = new FormBean(Profile);
  assertEquals(
    `${form.renderField("token")}`,
    '<input type="hidden" id="token" name="token" value="t">\n',
  );
  assertEquals(
    `${form.renderInput("plan")}`,
    '<input type="text" id="plan" name="plan" readonly value="free">',
  );
  assertThrows(
    () => form.renderField("aeg"),
    FormBeanError,
    "Available fields: age, name",
  );
  assertThrows(() => form.renderBean({}), FormBeanError, "not such a bean");
});

Deno.test("a form shows initial values, then the bean, then what was typed, and no password", async () => {
  const form = new FormBean(Profile);
  const shown = (bean?) => `${submissionOf(form.renderBean(bean))}`;
  const bean = Object.assign(new Profile(), { name: "Ann", plan: "gold" });
  assertEquals(shown(), "name=&age=30&password=&plan=free&token=t");
  form.formFields.name.formValue = "Preset";
  assertEquals(shown(), "name=Preset&age=30&password=&plan=free&token=t");
  assertEquals(shown(bean), "name=Ann&age=30&password=&plan=gold&token=t");
  await form.validateForm({
    name: " Bo ",
    age: "x",
    password: "typed",
    plan: "forged",
  });
  assertEquals(shown(bean), "name=+Bo+&age=x&password=&plan=gold&token=");
  await form.validateForm({ name: "Bo", age: "5" });
  form.bean = bean;
  assertEquals(shown(), "name=Bo&age=5&password=&plan=gold&token=");
  assertEquals(shown(bean), "name=Ann&age=30&password=&plan=gold&token=t");
});

Deno.test("labels, hints, options and values are text unless they are Html", async () => {
  const text = `"'><script>&amp;</textarea>`;
  for (const type of ["text", "textarea", "select", "radio"]) {
    const form = formOf({
      type,
      label: text,
      hint: text,
      placeholder: text,
      blankLabel: text,
      optionsProvider: () => [text],
    });
    await submit(form, text);
    form.formFields.field.errMsg = text;
    const markup = html`${form.renderErrors()}${form.renderBean()}`;
    assertEquals(elementsOf(markup, "script"), []);
    assertEquals(submissionOf(markup).get("field"), text);
    assertEquals(elementsOf(markup, "label", "legend")[0].text, text);
  }
  assertEquals(
    elementsOf(formOf({ label: html`<b>A</b>` }).renderBean(), "b").length,
    1,
  );
});

Deno.test("a textarea keeps a line break that comes first", async () => {
  const form = formOf({
    type: "textarea",
    maxLength: 1,
    attributes: "rows='6'",
  });
  await submit(form, "\r\nab");
  assertEquals(submissionOf(form.renderBean()).get("field"), "\r\nab");
  assertEquals(controlOf(form).rows, "6");
});

Deno.test("an option set on a field holds for that form alone", async () => {
  const form = new FormBean(Profile);
  form.formFields.age.max = 10;
  form.formFields.name.required = false;
  assert(!await form.validateForm({ age: "11" }));
  assertEquals(form.errors.map(({ field }) => field.name), ["age"]);
  assertEquals(new FormBean(Profile).formFields.age.max, undefined);
});

Deno.test("ids take a suffix, and names do not", () => {
  const form = new FormBean(Profile, { renderUniqueIds: true });
  assertMatch(form.formFields.age.id, /^age-x[0-9A-F]{8}$/);
  form.uniqueIdSuffix = "-b";
  const [label, input] = elementsOf(form.renderField("age"), "label", "input");
  assertEquals([label.attrs.for, input.attrs.id, input.attrs.name], [
    "age-b",
    "age-b",
    "age",
  ]);
});

const skin = (name) => ({
  render: ({ attributes, value }) =>
    html`<x-in data-skin="${name}" ${attributes}>${value}</x-in>`,
});

Deno.test("a skin comes from the field, the decorator or a contribution", () => {
  const module = {
    defineServices: (builder) =>
      void builder.contributeToServiceType(InputSkins, (config) => {
        config.set("stars", skin("new"));
        config.overrideValue("text", skin("override"));
      }),
  };
  class Wrapped {
    render = (skin) =>
      Promise.resolve(skin.row(html`<p>${skin.control()}</p>`));
  }
  return inRegistry({ modules: [module] }, async () => {
    assertEquals(
      `${formOf(z.int().default(3), { type: "stars", max: 5 }).renderBean()}`,
      '<x-in data-skin="new" id="field" name="field" step="1" max="5">3</x-in>',
    );
    assertEquals(
      elementsOf(formOf().renderBean())[0].attrs["data-skin"],
      "override",
    );
    const form = formOf({ inputSkin: Wrapped });
    assertEquals(
      elementsOf(await form.renderBean().text()).map(({ tag }) => tag),
      ["div", "label", "p", "input"],
    );
    form.formFields.field.inputSkin = skin("own");
    assertEquals(elementsOf(form.renderBean())[0].attrs["data-skin"], "own");
  });
});

Deno.test("the error skin is the form's, or else the service", () => {
  class Counting {
    render = (errors) => html`<p>${errors.length}</p>`;
  }
  const module = {
    defineServices: (builder) => void builder.addService(ErrorSkin, Counting),
  };
  return inRegistry({ modules: [module] }, async () => {
    const form = new FormBean(Profile);
    await form.validateForm({});
    assertEquals(`${form.renderErrors()}`, "<p>2</p>");
    form.errorSkin = { render: ([{ field }]) => html`${field.name}` };
    assertEquals(`${form.renderErrors()}`, "name");
  });
});

Deno.test("an id keeps the hyphens of its name, unless it could be another's", () => {
  const form = new FormBean(z.object({
    "first-name": z.string(),
    home: z.object({ town: z.string() }),
    "home-town": z.string(),
  }));
  assertEquals(
    elementsOf(form.renderBean(), "input").map(({ attrs }) => attrs.id),
    ["first-name", "home-town", "home%2Dtown"],
  );
});

Deno.test("errors can be sent as JSON or logged without what was typed", async () => {
  const form = formOf({ type: "password", minLength: 12 });
  await form.validateForm({ field: "secret" });
  assertEquals(JSON.parse(JSON.stringify(form.errors)), [{
    message: "Field should be at least 12 characters",
    field: { name: "field", id: "field" },
  }]);
  assertEquals(Deno.inspect(form.errors[0].field), 'FormField "field"');
});
