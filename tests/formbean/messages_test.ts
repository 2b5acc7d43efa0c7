import { html } from "@bedstead/bedstead/efan";
import {
  FormBean,
  FormBeanError,
  HtmlInput,
  Messages,
} from "@bedstead/bedstead/formbean";
import { Pod } from "@bedstead/bedstead/ioc";
import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { z } from "zod";
import { strayMessageKeys } from "../../formbean/internal.ts";
import { tempFolder } from "../support/folder.ts";
import { elementsOf, formOf, inRegistry, messagesIn, submit } from "./forms.ts";

class Payment {
  @HtmlInput({ minLength: 4 })
  cardNumber;
  @HtmlInput(z.enum(["visa", "dinersClub"]).optional())
  brand;
}

const contributing = (map) => ({
  defineServices: (builder) =>
    void builder.contributeToServiceType(
      Messages,
      (config) => void config.add(map),
    ),
});
const withFiles = (resources, work) =>
  inRegistry({ resources }, () => work(new FormBean(Payment)));

Deno.test("a label is the field's name in words", () => {
  const names = [
    "fooBar",
    "foo_bar",
    "fooXML",
    "XMLFile",
    "foo33",
    "größeInCm",
  ];
  const form = new FormBean(
    z.object(Object.fromEntries(names.map((name) => [name, z.string()]))),
  );
  assertEquals(Object.values(form.formFields).map(({ label }) => label), [
    "Foo Bar",
    "Foo Bar",
    "Foo XML",
    "XML File",
    "Foo 33",
    "Größe In Cm",
  ]);
});

Deno.test("the key that names the field most closely wins", async () => {
  const keys = [
    "minLength.msg",
    "payment.minLength.msg",
    "CARDNUMBER.minLength.msg",
    "Payment.cardNumber.minLength.msg",
  ];
  for (const [index, key] of keys.entries()) {
    const text = keys.slice(0, index + 1).reverse().map((k) => `${k} = ${k}`)
      .join("\n");
    await withFiles({ "FormBean.props": text }, async (form) => {
      await form.validateForm({ cardNumber: "1" });
      assertEquals(messagesIn(form), [key]);
    });
  }
});

Deno.test("contributions, shared files, the bean's file and the form beat each other in turn", async () => {
  const modules = [
    contributing({ "a.msg": "code", "b.msg": "code", "c.msg": "code" }),
  ];
  const resources = {
    "etc/formbean.PROPERTIES": "b.msg = shared\nc.msg = shared",
    "forms/deep/PAYMENT.props": "c.msg = own\npayment.d.msg = own",
  };
  await inRegistry({ modules, resources }, () => {
    const { messages } = new FormBean(Payment);
    messages.set("D.msg", "form");
    assertEquals(
      ["a", "b", "c", "d", "e"].map((key) => messages.get(`${key}.msg`)),
      ["code", "shared", "own", "form", undefined],
    );
    assertEquals(new FormBean(Payment).messages.get("d.msg"), "own");
  });
});

Deno.test("messages set attributes, where the declaration does not", () =>
  withFiles({
    "FormBean.props":
      "maxLength = 6\nminLength = 1\npattern = \\d+\ncardNumber.required = TRUE\nbrand.type = radio\nbrand.disabled = true",
  }, async (form) => {
    const [card, brand] = elementsOf(form.renderBean(), "input");
    assertEquals([
      card.attrs.minlength,
      card.attrs.maxlength,
      card.attrs.required,
    ], ["4", "6", ""]);
    assertEquals([
      brand.attrs.type,
      brand.attrs.disabled,
      brand.attrs.maxlength,
    ], ["radio", "", undefined]);
    await form.validateForm({ cardNumber: "1234567" });
    assertEquals(messagesIn(form), [
      "Card Number should be at most 6 characters",
    ]);
  }));

Deno.test("options, the banner and the button take messages", () =>
  withFiles({
    "FormBean.props":
      "payment.errors.msg = Oops\nsubmit.label = Pay\npayment.brand.option.visa.label = VISA",
  }, async (form) => {
    await form.validateForm({ cardNumber: "1" });
    assertEquals(
      elementsOf(form.renderBean(), "option").map(({ text }) => text),
      ["", "VISA", "Diners Club"],
    );
    assertStringIncludes(`${form.renderErrors()}`, ">Oops<");
    assertStringIncludes(`${form.renderSubmit()}`, 'value="Pay"');
  }));

Deno.test("a field that is named like its bean keeps its messages to itself", () => {
  class Comment {
    @HtmlInput()
    author;
    @HtmlInput()
    comment;
  }
  return inRegistry({
    resources: {
      "FormBean.props": "comment.label = Text\ncomment.author.hint = You",
    },
  }, () => {
    const { author, comment } = new FormBean(Comment).formFields;
    assertEquals([author.label, author.hint, comment.label], [
      "Author",
      "You",
      "Text",
    ]);
  });
});

Deno.test("placeholders are filled once, as text, and never with a password", async () => {
  const form = formOf({ maxLength: 2, label: "Code:" });
  form.messages.set("maxLength.msg", "${label}|${constraint}|${value}");
  assertEquals(await submit(form, "$&${label}"), {
    error: "Code|2|$&${label}",
  });
  form.messages.set("maxLength.msg", html`<b>\${value}</b>`);
  assertEquals(await submit(form, "<i>"), { error: "<b>&lt;i&gt;</b>" });
  form.formFields.field.type = "password";
  assertEquals(await submit(form, "secret"), { error: "<b></b>" });
});

Deno.test("a locale falls back to its language, and then to the default", () =>
  inRegistry({
    modules: [contributing({ fr: { "submit.label": "Envoyer" } })],
    resources: {
      "Payment.props": "payment.submit.label = Pay\ncardNumber.hint = Digits",
      "FormBean_de.props": "submit.label = Senden\ncardNumber.label = Karte",
      "Payment_de_AT.props": "submit.label = Zahlen",
    },
  }, () => {
    const cases = [
      ["de-CH", "de", "Senden", "Karte"],
      ["de_AT", "de-at", "Zahlen", "Karte"],
      ["ja, de;q=0.5, fr-CA;q=0.8", "fr", "Envoyer", "Card Number"],
      ["en-US,en;q=0.9,de;q=0.8", "en", "Pay", "Card Number"],
      ["de;q=0, ;;,=", "en", "Pay", "Card Number"],
    ];
    const form = new FormBean(Payment);
    const field = form.formFields.cardNumber;
    for (const [wanted, ...expected] of cases) {
      form.locale = wanted;
      assertEquals([
        form.locale,
        form.messages.get("submit.label"),
        field.label,
      ], expected);
      assertEquals(field.hint, "Digits");
    }
  }));

Deno.test("a library's, a base class's, a nested bean's and a named schema's files count", () => {
  class Refund extends Payment {}
  class Order {
    @HtmlInput([Refund])
    refunds;
  }
  const library = new Pod({
    name: "shop",
    root: "https://example.com/shop/",
    types: [Payment],
    resources: {
      "Payment.props": "cardNumber.label = Card\nbrand.label = Make",
    },
  });
  const resources = {
    "Order.props": "refunds.brand.label = Issuer",
    "Login.props": "user.label = Who",
  };
  return inRegistry({ depends: [library], resources }, () => {
    const { cardNumber, brand } =
      new FormBean(Order).formFields.refunds.formFields;
    assertEquals([cardNumber.label, brand.label], ["Card", "Issuer"]);
    assertEquals(
      new FormBean(z.object({ user: z.string() }), { name: "Login" }).formFields
        .user.label,
      "Who",
    );
  });
});

Deno.test("files are read again in dev, and only there", async () => {
  for (const [env, expected] of [["dev", "New"], ["prod", "Old"]]) {
    using folder = tempFolder({ "forms/Payment.props": "brand.label = Old" });
    await inRegistry({ root: folder.url }, () => {
      assertEquals(new FormBean(Payment).formFields.brand.label, "Old");
      folder.write("forms/Payment.props", "brand.label = New");
      assertEquals(new FormBean(Payment).formFields.brand.label, expected);
    }, { env });
  }
});

Deno.test("a broken file stops the start", async () => {
  const start = (resources) =>
    inRegistry({ types: [Payment], resources }, () => {});
  await assertRejects(
    () => start({ "FormBean.props": "\nlabel" }),
    Error,
    "FormBean.props:2",
  );
  await assertRejects(
    () => start({ "Payment_de.props": "maxLength = ten" }),
    Error,
    '"ten", not a whole number',
  );
  await assertRejects(
    () =>
      withFiles(
        { "Payment.props": "", "etc/payment.properties": "" },
        () => {},
      ),
    FormBeanError,
    "Merge the two",
  );
});

Deno.test("keys that no form reads are found, with their lines", () =>
  withFiles({
    "FormBean.props":
      "maxLength = 9\ntaken.msg = x\npayment.brand.option.visa.label = x\npaymnet.brand.label = x",
    "Payment_de.props":
      "brand.required.msg = x\nbrnad.label = x\nbrand.lable = x",
  }, () => {
    const strays = strayMessageKeys([Payment, Date]);
    assertEquals(
      strays.map((
        { line, message },
      ) => [line, message.match(/mean "(.*)"/)[1]]),
      [[4, "Payment"], [2, "brand"], [3, "label"]],
    );
    assert(strays[1].location.endsWith("Payment_de.props"));
  }));

Deno.test("a .properties file has Java's escapes, and a .props file keeps its backslashes", async () => {
  for (
    const [name, label] of [
      ["Payment.properties", "No: 1"],
      ["Payment.props", "No\\: 1"],
    ]
  ) {
    await withFiles({ [name]: "cardNumber.label=No\\: 1" }, (form) => {
      assertEquals(form.formFields.cardNumber.label, label);
    });
  }
});
