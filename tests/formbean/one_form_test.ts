import { FormBean, HtmlInput } from "@bedstead/bedstead/formbean";
import { assertEquals, assertStringIncludes } from "@std/assert";
import { z } from "zod";
import { elementsOf, messagesIn } from "./forms.ts";

class Line {
  @HtmlInput({ required: true })
  product;
  @HtmlInput()
  note;
}

class Order {
  @HtmlInput({ required: true })
  name;
  @HtmlInput(z.enum(["post", "van"]).optional())
  carrier;
  @HtmlInput([Line])
  lines = [];
  @HtmlInput(z.record(z.enum(["red"]), z.string()))
  wines;
}

Deno.test("a message set on a form reaches rows and maps, and no other form", async () => {
  const values = { "lines[0].note": "abc" };
  const form = new FormBean(Order);
  form.messages.set("required.msg", "No ${label}");
  form.messages.set("lines.product.label", "Thing");
  form.messages.set("wines.option.red.label", "Claret");
  form.messages.set("carrier.option.van.label", "By road");
  await form.validateForm(values);
  assertEquals(messagesIn(form), ["No Name", "No Thing", "No Claret"]);
  assertStringIncludes(`${form.renderBean()}`, "By road");

  const other = new FormBean(Order);
  await other.validateForm(values);
  assertEquals(messagesIn(other), [
    "Name is required",
    "Product is required",
    "Red is required",
  ]);
  assertEquals(elementsOf(other.renderBean(), "option").at(-1).text, "Van");
});

Deno.test("messages and options may be set on a form in any order, even after use", async () => {
  const values = {
    name: "abc",
    lines: [{ product: "abc" }],
    wines: { red: "abc" },
  };
  const form = new FormBean(Order);
  assertEquals(await form.validateForm(values), true);
  form.formFields.name.label = "Buyer";
  form.messages.set("maxLength", "2");
  form.formFields.lines.formFields.product.maxLength = 1;
  form.messages.set("maxLength.msg", "${label} > ${constraint}");
  await form.validateForm(values);
  assertEquals(messagesIn(form), ["Buyer > 2", "Product > 1", "Red > 2"]);
});

Deno.test("attribute messages count however many a form has set", () => {
  for (const others of [0, 200]) {
    const form = new FormBean(z.object({ a: z.string(), b: z.string() }));
    for (let n = 0; n < others; n++) form.messages.set(`other${n}.msg`, "");
    const limits = () =>
      elementsOf(form.renderBean(), "input").map(({ attrs }) =>
        attrs.maxlength
      );
    form.messages.set("a.maxLength", "2");
    assertEquals(limits()[0], "2");
    form.messages.set("maxLength", "5");
    assertEquals(limits(), ["2", "5"]);
  }
});
