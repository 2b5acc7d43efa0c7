import { assertEquals, assertRejects } from "@std/assert";
import { formOf } from "./forms.ts";

Deno.test("a record may hold dates and instants", async () => {
  const date = new Date("2030-01-31T09:30Z");
  for (const field of [date, date.toTemporalInstant()]) {
    const form = formOf(Date);
    assertEquals(await form.validateForm({ field }), true);
    assertEquals(form.createBean().field, date);
  }
  const optional = formOf(Date, { required: false });
  assertEquals(await optional.validateForm({ field: new Date(NaN) }), false);
});

Deno.test("what is no record does not pass for an empty form", async () => {
  const request = new Request("https://example.com/?field=a");
  for (
    const [values, message] of [
      [request, "await request.formData()"],
      [new Map([["field", "a"]]), '"Map"'],
      [[["field", "a"]], '"Array"'],
      ["field=a", "Cannot validate text"],
    ]
  ) {
    await assertRejects(
      () => formOf().validateForm(values),
      TypeError,
      message,
    );
  }
});
