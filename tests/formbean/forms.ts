import {
  FormBean,
  FormBeanModule,
  HtmlInput,
} from "@bedstead/bedstead/formbean";
import { Pod, RegistryBuilder } from "@bedstead/bedstead/ioc";
import { parseFragment } from "parse5";

/** A form whose only field is `field`, declared with these arguments. */
export function formOf(...declaration) {
  class Bean {
    @HtmlInput(...declaration)
    field;
  }
  return new FormBean(Bean);
}

/** What a form with one field makes of these texts: `{ value }` or `{ error }`. */
export async function submit(form, ...texts) {
  const values = new FormData();
  for (const text of texts) values.append("field", text);
  return await form.validateForm(values)
    ? { value: form.createBean().field }
    : { error: String(form.errors[0].message) };
}

/** Runs `work` in a registry whose pod carries these files and modules. */
export async function inRegistry(podOptions, work, config = {}) {
  const pod = new Pod({ root: "https://example.com/app/", ...podOptions });
  await using registry = await new RegistryBuilder().silent()
    .addModules([FormBeanModule, pod]).setOption("config", config).build();
  return await registry.rootScope.run(work);
}

/** The elements of some markup in document order, as a browser parses them. */
export function elementsOf(markup, ...tags) {
  const textOf = (node) => node.value ?? node.childNodes.map(textOf).join("");
  const walk = (node) =>
    (node.childNodes ?? []).filter((child) => child.tagName)
      .flatMap((child) => [child, ...walk(child)]);
  const describe = (node) => ({
    tag: node.tagName,
    text: textOf(node),
    attrs: Object.fromEntries(node.attrs.map((a) => [a.name, a.value])),
    options: walk(node).filter((n) => n.tagName === "option").map(describe),
  });
  return walk(parseFragment(String(markup)))
    .filter((node) => tags.length === 0 || tags.includes(node.tagName))
    .map(describe);
}

/** The attributes of a form's first control, but for its id and name. */
export function controlOf(form, bean?) {
  const [{ attrs: { id: _id, name: _name, ...attrs } }] = elementsOf(
    form.renderBean(bean),
    "input",
    "select",
    "textarea",
  );
  return attrs;
}

/** What a browser sends for some markup if the user changes nothing. */
export function submissionOf(markup) {
  const values = new URLSearchParams();
  for (
    const { tag, text, attrs, options } of elementsOf(
      markup,
      "input",
      "select",
      "textarea",
    )
  ) {
    if ("disabled" in attrs || attrs.type === "file") continue;
    if (tag === "select") {
      const chosen = options.filter((option) => "selected" in option.attrs);
      if (chosen.length === 0 && !("multiple" in attrs)) {
        chosen.push(options[0]);
      }
      for (const option of chosen) {
        values.append(attrs.name, option.attrs.value);
      }
    } else if (tag === "textarea") {
      values.append(attrs.name, text.replaceAll("\n", "\r\n"));
    } else if (
      !["checkbox", "radio"].includes(attrs.type) || "checked" in attrs
    ) {
      values.append(attrs.name, attrs.value ?? "on");
    }
  }
  return values;
}

export function messagesIn(form) {
  return form.errors.map(({ message }) => String(message));
}
