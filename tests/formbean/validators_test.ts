import {
  FormBean,
  FormBeanError,
  HtmlInput,
  Validate,
} from "@bedstead/bedstead/formbean";
import { inject } from "@bedstead/bedstead/ioc";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { z } from "zod";
import { formOf, inRegistry, messagesIn, submit } from "./forms.ts";

class Users {
  has = (name) => Promise.resolve(name === "root");
}

const usersModule = {
  defineServices: (builder) => void builder.addService(Users),
};

class SignUp {
  users = inject(Users);
  @HtmlInput({ required: true })
  name;
  @HtmlInput()
  password;
  @HtmlInput()
  again;

  @Validate("name")
  static async checkName(field, users = inject(Users)) {
    if (await users.has(field.value)) field.errMsg = field.message("taken.msg");
  }

  @Validate()
  static checkPasswords(form) {
    const { password, again } = form.formFields;
    if (password.value !== again.value) form.errorMsgs.push("They differ");
  }
}

const pod = {
  modules: [usersModule],
  resources: { "SignUp.props": "taken.msg = ${value} is taken" },
};

Deno.test("validators may be async, and they and the bean may inject", () =>
  inRegistry(pod, async () => {
    const form = new FormBean(SignUp);
    assertEquals(await form.validateForm({ name: "root" }), false);
    assertEquals(messagesIn(form), ["root is taken"]);
    assert(await form.validateForm({ name: "ann" }));
    assert(form.createBean().users === inject(Users));
  }));

Deno.test("the bean's checks run even when a field has failed", () =>
  inRegistry(pod, async () => {
    const form = new FormBean(SignUp);
    await form.validateForm({ password: "a", again: "b" });
    assertEquals(messagesIn(form), ["They differ", "Name is required"]);
  }));

Deno.test("validators are inherited, and an override runs in place of its base", () =>
  inRegistry(pod, async () => {
    class Strict extends SignUp {
      @Validate()
      static checkPasswords(form) {
        form.errorMsgs.push("Closed");
      }
    }
    const form = new FormBean(Strict);
    await form.validateForm({ name: "root", password: "a" });
    assertEquals(messagesIn(form), ["Closed", "root is taken"]);
  }));

Deno.test("validateField checks one field, and gives its error", () =>
  inRegistry(pod, async () => {
    const form = new FormBean(SignUp);
    assertEquals(await form.validateField("name", "root"), "root is taken");
    form.formFields.name.formValue = "ann";
    assertEquals(await form.validateField("name"), undefined);
    assertThrows(
      () => form.createBean(),
      FormBeanError,
      "has not been validated",
    );
    await assertRejects(
      () => form.validateField("nmae"),
      FormBeanError,
      'Did you mean "name"?',
    );
  }));

Deno.test("a validator may lift an error, if the text converts", async () => {
  const form = formOf(z.int().max(3), {
    validationMethod: (field) => field.invalid = false,
  });
  assertEquals(await submit(form, "9"), { value: 9 });
  assertEquals(await submit(form, "x"), {
    error: "Field should be a whole number",
  });
});

Deno.test("text that a validator changes is checked and converted again", async () => {
  const form = formOf(z.int().max(5000), {
    type: "text",
    validationMethod(field) {
      field.formValue = field.formValue.replace(",", "");
      field.invalid = false;
    },
  });
  assertEquals(await submit(form, "1,200"), { value: 1200 });
  assertEquals(await submit(form, "9,200"), {
    error: "Field should be at most 5000",
  });
});

Deno.test("a field can be invalid with no message", async () => {
  const form = formOf({ validationMethod: (field) => field.invalid = true });
  assertEquals(await form.validateForm({}), false);
  assertEquals(form.errors, []);
});

Deno.test("a validator that throws leaves the form unvalidated", async () => {
  const form = formOf({
    validationMethod: () => Promise.reject(new Error("Offline")),
  });
  await assertRejects(() => form.validateForm({}), Error, "Offline");
  assertThrows(
    () => form.createBean(),
    FormBeanError,
    "has not been validated",
  );
});

Deno.test("a validator for a field that is not in the form is refused", () => {
  class Note {
    @HtmlInput()
    title;
    @Validate("titel")
    static check() {}
  }
  assertThrows(
    () => new FormBean(Note),
    FormBeanError,
    'Did you mean "title"?',
  );
});
