import {
  FormBean,
  FormBeanError,
  HtmlInput,
  Validate,
} from "@bedstead/bedstead/formbean";
import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { z } from "zod";
import {
  controlOf,
  elementsOf,
  formOf,
  messagesIn,
  submissionOf,
  submit,
} from "./forms.ts";

const query = (text) => new URLSearchParams(text);
const plain = (bean) => JSON.parse(JSON.stringify(bean));

Deno.test("a list has every value, one, or none", async () => {
  const form = formOf([String]);
  assertEquals(await submit(form, "a", "", "b"), { value: ["a", "b"] });
  assertEquals(`${submissionOf(form.renderBean())}`, "field=a&field=b&field=");
  assertEquals(await submit(form, "a"), { value: ["a"] });
  assertEquals(await submit(form), { value: [] });
  await form.validateForm(query("field[]=a&field[7]=b"));
  assertEquals(form.createBean().field, ["a", "b"]);
});

Deno.test("a list's schema checks each item, their number, and the whole", async () => {
  const form = formOf(
    z.array(z.int().max(9)).min(2).max(3).refine(
      (list) => list[0] < list[1],
      "Out of order",
    ),
  );
  assertEquals(await submit(form), { error: "Field is required" });
  assertEquals(await submit(form, "1"), {
    error: "Field should have at least 2",
  });
  assertEquals(await submit(form, "1", "2", "3", "4"), {
    error: "Field should have at most 3",
  });
  assertEquals(await submit(form, "1", "10"), {
    error: "Field should be at most 9",
  });
  assertEquals(await submit(form, "2", "1"), { error: "Out of order" });
  assertEquals(await submit(form, "1", "2"), { value: [1, 2] });
});

Deno.test("a list of choices is a multi-select, or a group of checkboxes", async () => {
  const days = z.enum(["mon", "tue"]);
  assertEquals(controlOf(formOf([days])), { multiple: "" });
  const form = formOf(z.set(days), { type: "checkbox", required: true });
  assertEquals(controlOf(form), { type: "checkbox", value: "mon" });
  assertEquals(await submit(form), { error: "Field is required" });
  assertEquals(await submit(form, "tue", "tue"), { value: new Set(["tue"]) });
  assertEquals(
    `${submissionOf(form.renderBean(form.createBean()))}`,
    "field=tue",
  );
});

Deno.test("a list of addresses can be one control", async () => {
  const form = formOf([z.email()], { multiple: true });
  assertEquals(await submit(form, "a@b, c@d"), { value: ["a@b", "c@d"] });
  assertEquals(controlOf(form, form.createBean()), {
    type: "email",
    multiple: "",
    value: "a@b,c@d",
  });
});

class Item {
  id = 0;
  @HtmlInput({ required: true })
  name;
  @HtmlInput(z.int())
  count = 1;

  @Validate()
  static check(form) {
    if (form.formFields.count.value === 13) form.errorMsgs.push("Unlucky");
  }
}

class Order {
  @HtmlInput(z.instanceof(Item).optional())
  gift;
  @HtmlInput([Item])
  items = [];
}

const item = (id, name) => Object.assign(new Item(), { id, name });

Deno.test("a nested bean has dotted names, and is an instance of its class", async () => {
  const form = formOf(Item);
  assertEquals(
    `${submissionOf(form.renderBean())}`,
    "field.name=&field.count=1",
  );
  await form.validateForm(query("field.name=Pen&field[count]=2"));
  assertEquals(
    form.createBean().field,
    Object.assign(new Item(), { name: "Pen", count: 2 }),
  );
  await form.validateForm({});
  assertEquals(messagesIn(form), ["Name is required", "Count is required"]);
});

Deno.test("an optional bean and a spare row may be left blank", async () => {
  const form = new FormBean(Order);
  const markup = form.renderBean();
  assert(!`${markup}`.includes("required"));
  assert(await form.validateForm(submissionOf(markup)));
  assertEquals(plain(form.createBean()), { items: [] });
});

Deno.test("rows are ordered by index, and errors say which row they are in", async () => {
  const form = new FormBean(Order);
  await form.validateForm(
    query("items[4].count=13&items[0].name=A&items[0].count=x&gift.count=1"),
  );
  assertEquals(
    elementsOf(form.renderErrors(), "a").map(({ text, attrs }) =>
      `${attrs.href} ${text}`
    ),
    [
      "#gift-name Gift: Name is required",
      "#items-0-count Items 1: Count should be a whole number",
      "#items-4 Items 5: Unlucky",
      "#items-4-name Items 5: Name is required",
    ],
  );
  assertEquals(
    [...submissionOf(form.renderField("items")).keys()].filter((name) =>
      name.endsWith("name")
    ),
    ["items[0].name", "items[4].name", "items[5].name"],
  );
  assertEquals(
    `${submissionOf(form.renderField("items[0].count"))}`,
    "items%5B0%5D.count=x",
  );
});

Deno.test("updateBean changes, removes and adds rows, and keeps what they do not declare", async () => {
  const order = Object.assign(new Order(), {
    gift: item(9, "G"),
    items: [item(1, "A"), item(2, "B")],
  });
  const form = new FormBean(Order);
  const values = submissionOf(form.renderBean(order));
  const changes = {
    "items[0].name": "",
    "items[0].count": "",
    "items[1].count": "5",
    "items[2].name": "C",
    "items[2].count": "1",
  };
  for (const [name, text] of Object.entries(changes)) values.set(name, text);
  assert(await form.validateForm(values));
  assertEquals(plain(form.updateBean(order)), {
    gift: { id: 9, name: "G", count: 1 },
    items: [{ id: 2, name: "B", count: 5 }, { id: 0, name: "C", count: 1 }],
  });
});

Deno.test("a row of unticked checkboxes is not lost", async () => {
  const form = new FormBean(
    z.object({ tasks: z.array(z.object({ done: z.boolean() })) }),
  );
  const bean = { tasks: [{ done: false }, { done: true }] };
  await form.validateForm(submissionOf(form.renderBean(bean)));
  assertEquals(form.createBean(), bean);
});

Deno.test("a record may be nested, as JSON is", async () => {
  const form = new FormBean(Order);
  assert(
    await form.validateForm({
      gift: null,
      items: [{ name: "A", count: 2, id: 5 }],
    }),
  );
  assertEquals(plain(form.createBean()), {
    items: [{ id: 0, name: "A", count: 2 }],
  });
});

Deno.test("a map has a control for each key", async () => {
  const stock = formOf(z.record(z.enum(["red", "darkBlue"]), z.int()));
  assertEquals(
    elementsOf(stock.renderBean(), "label").map(({ text }) => text),
    ["Red", "Dark Blue"],
  );
  await stock.validateForm(query("field[red]=1"));
  assertEquals(messagesIn(stock), ["Dark Blue is required"]);
  assert(
    !await stock.validateForm(
      query("field[red]=1&field[darkBlue]=1&field[green]=1"),
    ),
  );

  const free = formOf(z.map(z.int(), z.string()));
  await free.validateForm(query("field[1]=a&field[2]="));
  assertEquals(free.createBean().field, new Map([[1, "a"]]));
  assert(!await free.validateForm(query("field[x]=a")));
});

Deno.test("shapes that a form cannot hold are refused when it is built", () => {
  const tree = z.object({
    get children() {
      return z.array(tree);
    },
  });
  assertThrows(() => new FormBean(tree), FormBeanError, "one of its own kind");
  assertThrows(
    () => formOf(z.array(z.array(z.int()))),
    FormBeanError,
    "list or map of them",
  );
  assertThrows(
    () => formOf(z.record(z.string(), z.object({}))),
    FormBeanError,
    "Use a list of beans",
  );
});

Deno.test("a row or entry that is rendered by name is as it is in the whole form", async () => {
  const schema = z.object({
    rows: z.array(z.object({ count: z.int().max(5) })),
    set: z.set(z.object({ count: z.int() })),
    record: z.record(z.string(), z.int()),
    map: z.map(z.int(), z.string()),
  });
  const bean = {
    rows: [{ count: 1 }, { count: 2 }],
    set: new Set([{ count: 3 }]),
    record: { a: 4 },
    map: new Map([[7, "seven"]]),
  };
  const held = ["rows[0]", "rows[1].count", "set[0]", "record[a]", "map[7]"];
  const blank = new FormBean(schema);
  const refused = new FormBean(schema);
  await refused.validateForm({ "rows[1].count": "9", "record[b]": "x" });

  for (
    const [form, names, absent] of [
      [blank, [...held, "rows[2]"], ["rows[3]", "rows[length]", "record[b]"]],
      [refused, ["rows[1]", "rows[2]", "record[a]", "record[b]"], ["rows[0]"]],
    ]
  ) {
    const whole = String(form.renderBean(bean));
    for (const name of names) {
      assertStringIncludes(whole, String(form.renderField(name, bean)));
    }
    for (const name of absent) {
      assertThrows(() => form.renderField(name, bean), Error, "no such field");
    }
  }
});
