import { alternatives, nearest } from "../../../base/suggestions.ts";
import { isBean } from "../../../formbean/internal.ts";
import { FormBean, type FormField } from "../../../formbean/mod.ts";
import type { Class } from "../../../ioc/mod.ts";
import { attributesIn, markupOf } from "../markup.ts";
import type { Problem } from "../problem.ts";
import type { Code, Suspicion } from "../suspicions.ts";
import type { OpenTemplate } from "../templates.ts";
import type { Workspace } from "../workspace.ts";

type Fields = Readonly<Record<string, FormField>>;

const BY_NAME =
  /(?<=\.\s*)(?:renderField|renderInput|validateField)\s*\(\s*(["'`])([^"'`\\$\n]+)\1\s*[,)]/dg;
/** A field that is only tested may be one that its author knows to be missing. */
const BY_MEMBER = /(?<=\.\s*)formFields\s*\.\s*([\w$]+)(?=!?\s*\.)/dg;
const ON_A_FORM =
  /\bFormBean<(?:([\w$]+)|(\{[^]*?\}))>\.(?:render|validate|formFields)/;
/** In a type: a string, which may be a key; another key; a brace; or members that are not spelt out. */
const IN_SHAPE =
  /"((?:\\.|[^"\\])*)"(\??:)?|([\p{ID_Continue}$]+)\??:|[{}]|(?<=[{;]\s*(?:readonly )?)(\.\.\.|\[)/gu;
const NEW_FORM = /new (?:[\w$]+\.)?FormBean\(\s*([\w$]+)/g;
const WHOLE_BEAN = /(?<=\.\s*)renderBean\s*\(\s*\)/g;
const PLAIN_FORM = /^(?:action|method|class|novalidate|autocomplete)$/i;
const CONTROL =
  /(?<=<(?:input|select|textarea)\s(?:[^<>]*\s)?name=["'])\w+(?=["'])/gi;

/** The calls that name a field which the form's bean lacks. */
export function unknownFields(code: Code, workspace: Workspace): Suspicion[] {
  return Array.from(code.document.text.matchAll(BY_NAME), (call) => ({
    code,
    offset: call.indices![1]![0],
    method: { offset: call.index, signature: ON_A_FORM },
    message([, name, shape]) {
      if (shape) return lackedByShape(call[2], shape);
      const complaints = beansCalled(name, workspace)
        .map((type) => lackedBy(call[2], type, workspace));
      return complaints.every(Boolean) ? complaints[0] : undefined;
    },
  }));
}

/** The uses of `formFields.name` for a member of the bean that is no field, which the checker lets pass. */
export function undecoratedFields(
  code: Code,
  workspace: Workspace,
): Suspicion[] {
  return Array.from(code.document.text.matchAll(BY_MEMBER), (use) => ({
    code,
    offset: use.indices![1]![0],
    method: { offset: use.index, signature: ON_A_FORM },
    message([, name]) {
      const [, member] = use;
      const beans = beansCalled(name, workspace);
      const isUndecorated = (bean: Class): boolean =>
        lackedBy(member, bean, workspace) !== undefined &&
        workspace.declarations.chainOf(bean).some(({ symbol }) =>
          symbol.children.some((child) => child.name === member)
        );
      return beans.length > 0 && beans.every(isUndecorated)
        ? `The form of "${name}" has no field "${member}". Put @HtmlInput() before that member`
        : undefined;
    },
  }));
}

/** The beans with a file that are rendered in a `<form>` which cannot send one. */
export function unsentFiles(
  code: Code,
  workspace: Workspace,
  everything: string,
): Suspicion[] {
  if (!code.template) return [];
  const { parsed, program } = code.template;
  // A script may send the form, and "only" may leave the file out.
  const mayBeSent = /enctype|hx-encoding/i.test(parsed.source.text) ||
    /\bonly\s*[:,}]/.test(everything);
  if (mayBeSent) return [];
  const markup = markupOf(parsed);
  return [...code.document.text.matchAll(WHOLE_BEAN)].flatMap(({ index }) => {
    const before = markup.slice(0, program.sourceOffset(index));
    const tag = before.match(/<\/?form\b[^>]*>/gi)?.at(-1) ?? "";
    const names = Array.from(attributesIn(tag), ({ name }) => name);
    if (names.length === 0 || !names.every((n) => PLAIN_FORM.test(n))) {
      return [];
    }
    return {
      code,
      offset: index,
      method: { offset: index, signature: ON_A_FORM },
      message([, name]) {
        const beans = beansCalled(name, workspace);
        return beans.length > 0 && beans.every((b) => hasFile(b, workspace))
          ? `"${name}" has a file, which this <form> does not send. Give it enctype="multipart/form-data"`
          : undefined;
      },
    };
  });
}

/** A page's one form, if it sends a GET to the page, whose own event takes a POST. */
export function unpostedForms(
  { parsed, model, placeOfLine }: OpenTemplate,
  { pages }: Workspace,
): Problem[] {
  const [event, ...more] = pages.find(({ type }) => type === model.type)?.events
    .filter(({ name }) => name === "") ?? [];
  const forms = [...markupOf(parsed).matchAll(/<form\b[^>]*>/gi)];
  const isBare = forms.length === 1 &&
    attributesIn(forms[0][0]).every(({ name }) =>
      PLAIN_FORM.test(name) && !/^(?:action|method)$/i.test(name)
    );
  const isLost = isBare && more.length === 0 &&
    /^post$/i.test(event?.httpMethod ?? "") &&
    /\brender(?:Bean|Field)\b/.test(parsed.script.code) &&
    !/formmethod|-post\b/i.test(parsed.source.text);
  if (!isLost) return [];
  return [{
    message:
      `This sends a GET, but ${event.title} takes POST. Give it method="post"`,
    at: placeOfLine(parsed.source.locate(forms[0].index)),
  }];
}

function hasFile(bean: Class, workspace: Workspace): boolean {
  return formOf(bean, workspace)?.enctype === "multipart/form-data";
}

/** Controls that a template writes by hand, whose name is nearly that of a field. */
export function misspeltControls(
  template: OpenTemplate,
  workspace: Workspace,
): Problem[] {
  const beans = beansUsedBy(template.model.type, workspace) ?? [];
  const fields = beans.flatMap((bean) =>
    Object.keys(fieldsOf(bean, workspace) ?? {})
  );
  const { text } = template.parsed.source;
  const controls = [...text.matchAll(CONTROL)];
  // A field that has a control already is not the one that was meant.
  const lacking = /\brenderBean\b/.test(text)
    ? []
    : fields.filter((field) =>
      !new RegExp(`["']${RegExp.escape(field)}["']`).test(text)
    );
  return controls.flatMap(({ 0: name, index }) => {
    const meant = !fields.includes(name) && nearest(name, lacking, 2);
    return meant
      ? {
        message:
          `The form has no field "${name}", so what is typed here is lost. Did you mean "${meant}"?`,
        at: template.placeOfLine(template.parsed.source.locate(index)),
      }
      : [];
  });
}

/** The beans that a `FormBean<Name>` may be a form of: the class, and its subclasses. */
export function beansCalled(name: string, { classes }: Workspace): Class[] {
  const named = classes.filter((type) => type.name === name);
  return classes.filter(isBean).filter((type) =>
    named.some((bean) => type === bean || type.prototype instanceof bean)
  );
}

/** The beans that a component makes forms of, unless one of its forms has no class. */
export function beansUsedBy(
  component: Class,
  { classes, declarations }: Workspace,
): Class[] | undefined {
  const code = declarations.chainOf(component)
    .map(({ document, symbol }) =>
      document.text.slice(symbol.start, symbol.end)
    )
    .join("\n");
  const used = Array.from(
    code.matchAll(NEW_FORM),
    ([, name]) => name,
  );
  const beans = classes.filter((type) =>
    isBean(type) && used.includes(type.name)
  );
  return beans.length < new Set(used).size ? undefined : beans;
}

/** Whether some code makes a form of what is no class, such as a `z.object()`. */
export function hasSchemaForm({ classes }: Workspace, code: string): boolean {
  return code.matchAll(NEW_FORM)
    .some(([, name]) => !classes.some((type) => type.name === name));
}

function lackedBy(
  path: string,
  bean: Class,
  workspace: Workspace,
): string | undefined {
  let fields = fieldsOf(bean, workspace);
  for (const name of path.replace(/\[[^\]]*\]/g, "").split(".")) {
    // A map has no fields, but takes any key.
    if (!fields || Object.keys(fields).length === 0) return undefined;
    if (!Object.hasOwn(fields, name)) {
      return noSuchField(`of "${bean.name}" `, name, Object.keys(fields));
    }
    fields = fields[name].formFields;
  }
}

/** A form made from `z.object()` is known only by its type, which may have been cut short. */
function lackedByShape(path: string, shape: string): string | undefined {
  const keys: string[] = [];
  let depth = 0;
  for (const [part, quoted, colon, key, unknown] of shape.matchAll(IN_SHAPE)) {
    if (part === "{") depth++;
    else if (part === "}") depth--;
    else if (depth > 1) continue;
    else if (unknown) return undefined;
    else if (key || colon) keys.push(key ?? quoted);
  }
  const [name] = path.split(/[.[]/);
  return keys.includes(name) ? undefined : noSuchField("", name, keys);
}

function noSuchField(owner: string, name: string, known: string[]): string {
  return `The form ${owner}has no field "${name}"${
    alternatives(name, known, "fields")
  }`;
}

/** The fields of a bean, if a form can be built from it. */
export function fieldsOf(
  bean: Class,
  workspace: Workspace,
): Fields | undefined {
  return formOf(bean, workspace)?.formFields;
}

function formOf(
  bean: Class,
  { scope }: Workspace,
): FormBean<object> | undefined {
  try {
    return scope.run(() => new FormBean(bean as new () => object));
  } catch {
    // A bean from which no form can be built is reported with the messages.
    return undefined;
  }
}
