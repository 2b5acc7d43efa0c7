import { findEncoder } from "../../config/internal.ts";
import type { Class } from "../../ioc/mod.ts";
import { OPTION_NAMES, TEXTS } from "../attributes.ts";
import {
  type BeanModel,
  isBean,
  modelOfClass,
  modelOfSchema,
} from "../bean_model.ts";
import type { HtmlInputOptions } from "../form_field.ts";
import type { FieldDeclaration, InputType } from "../html_input.ts";
import { MessageScope } from "../messages/message_scope.ts";
import { inWords } from "../messages/words.ts";
import { type Definition, definitionOf } from "../schema/definitions.ts";
import { type Implied, impliedBy } from "../schema/implied.ts";
import { fixedKeysOf } from "../schema/map_keys.ts";
import { containerRemainder, refinementsOf } from "../schema/remainder.ts";
import {
  isList,
  isMap,
  isObject,
  isUnionOfBeans,
  type Shape,
  shapeOf,
} from "../schema/shape.ts";
import type { PlanEnvironment } from "./environment.ts";
import type { BeanPlan, FieldPlan, FieldSettings } from "./field_plan.ts";
import { planControl, providerFor } from "./plan_control.ts";
import { planKinds } from "./plan_kinds.ts";
import { attributesInMessages, INSTEAD, refuse } from "./settings.ts";

/** A declared field, and its place in a form. */
interface FieldInBean extends FieldDeclaration {
  readonly path: string;
  readonly title: string;
  readonly messages: MessageScope;
  readonly validators: FieldPlan["validators"];
  /** The classes and schemas of the beans that it is in. */
  readonly within: readonly unknown[];
  readonly environment: PlanEnvironment;
}

/** The model of a bean, or for a union the name that its kinds go by. */
type Known = BeanModel | string | undefined;

type Parts = Pick<FieldPlan, "control" | "bean" | "item">;

const MOST_ITEMS = 1000;
/** FieldSettings that all have the same properties are quicker to read. */
const NO_SETTINGS = Object.fromEntries(
  OPTION_NAMES.map((name) => [name, undefined]),
);

/** The plan of a whole form: that of a field with no name, whose value is the bean. */
export function planForm(
  type: InputType,
  name: string | undefined,
  environment: PlanEnvironment,
): FieldPlan {
  const declared: FieldInBean = {
    name: "",
    type,
    options: { type: "fieldset", required: true },
    path: "",
    title: name ?? (typeof type === "function" ? type.name : "schema"),
    messages: new MessageScope(environment.languages),
    validators: [],
    within: [],
    environment,
  };
  const shape = shapeOf(type);
  const known = shape.kind === "object"
    ? modelOfSchema(shape.base!, name)
    : name;
  return planField(declared, {}, shape.base ? known : undefined);
}

function planField(
  declared: FieldInBean,
  options: HtmlInputOptions,
  model?: Known,
): FieldPlan {
  const { name, path, title, messages, environment } = declared;
  const given = {
    ...definedIn(declared.options),
    ...declared.overrides,
    ...options,
  };
  const shape = shapeOf(declared.type);
  const item = shape.item ? shapeOf(shape.item) : undefined;
  const value = item ?? shape;
  const isEncoded = given.valueEncoder ?? given.optionsProvider;
  if (
    item?.item || ["tuple", "intersection"].includes(value.kind) ||
    (isUnionOfBeans(value) && !isObject(value) && !isEncoded)
  ) {
    refuse(
      title,
      "it is not a value, a bean, or a list or map of them" +
        (INSTEAD[value.kind] ? `. ${INSTEAD[value.kind]}` : ""),
    );
  }
  const outer = impliedBy(item ? shape : shapeOf(String));
  // What an encoder reads is not what the schema checks.
  const implied = impliedBy(given.valueEncoder ? shapeOf(String) : value);
  const settings = {
    ...NO_SETTINGS,
    ...attributesInMessages(messages, title, environment.warn),
    ...(shape.base && shape.blank && { required: false }),
    ...implied.attributes,
    ...outer.attributes,
    ...given,
  } as FieldSettings;
  for (const text of TEXTS) {
    const inCode = given[text] ?? outer.attributes[text] ??
      implied.attributes[text];
    if (inCode === undefined || text in options) continue;
    const translated = messages.translated(text.toLowerCase());
    if (translated) Object.assign(settings, { [text]: translated });
  }
  settings.label ??= inWords(name);
  if (item) settings.maxItems ??= MOST_ITEMS;
  if (item && settings.minItems && !shape.blank) settings.required ??= true;

  const isGroup = holdsBeans(value, settings, environment);
  const draft = { name, title, settings, given, implied, ...environment };
  const parts: Parts = isMap(shape) || (isGroup && item)
    ? { item: planItem(declared, shape, given, isGroup) }
    : isGroup
    ? { bean: planBean(declared, shape, model) }
    : { control: planControl(draft, value, isList(shape), environment) };
  if (!parts.control) {
    if (parts.item || !settings.type) settings.type = "fieldset";
    settings.required ??= !item && !shape.blank;
  }

  return {
    name,
    path,
    title,
    shape,
    settings,
    messages,
    isInert: Boolean(settings.disabled || settings.viewOnly),
    worded: wordedChecks(value, [implied, outer]),
    whole: item || isGroup
      ? containerRemainder(shape, (c) => Boolean(outer.sources.get(c)?.length))
      : undefined,
    validators: declared.validators,
    control: parts.control,
    bean: parts.bean,
    item: parts.item,
    replan: (more, messages) =>
      planField({ ...declared, messages }, more, model),
  };
}

/** A bean's class is an entity, to be chosen, once it can be turned into text. */
function holdsBeans(
  shape: Shape,
  settings: HtmlInputOptions,
  environment: PlanEnvironment,
): boolean {
  if (!isObject(shape) && !isBean(shape.type)) return false;
  if (settings.type === "fieldset") return true;
  if (settings.valueEncoder || settings.optionsProvider) return false;
  return isObject(shape) ||
    !(findEncoder(shape.type, environment.encoders) ||
      providerFor(shape, environment));
}

function planItem(
  declared: FieldInBean,
  shape: Shape,
  given: HtmlInputOptions,
  isGroup: boolean,
): FieldPlan {
  if (isGroup && isMap(shape)) {
    refuse(declared.title, "a map holds simple values. Use a list of beans");
  }
  const options = isGroup
    ? { type: "fieldset", required: true }
    : { ...given, required: hasFixedKeys(shape) ? undefined : false };
  return planField(
    { ...declared, type: shape.item!, options, validators: [] },
    {
      hint: undefined,
      validationMethod: undefined,
      minItems: undefined,
    },
  );
}

function hasFixedKeys(shape: Shape): boolean {
  const { partial } = definitionOf(shape.base!);
  return shape.kind === "record" && !partial &&
    fixedKeysOf(shape) !== undefined;
}

function planBean(
  declared: FieldInBean,
  shape: Shape,
  known: Known,
): BeanPlan {
  const source = isObject(shape) ? shape.base! : shape.type;
  if (declared.within.includes(source)) {
    refuse(declared.title, "a bean cannot hold one of its own kind");
  }
  const inner = { ...declared, within: [...declared.within, source] };
  if (typeof known === "object") return planFields(inner, shape, known);
  if (shape.kind === "union") {
    return planKinds(shape, {
      title: declared.title,
      name: known,
      kind: (type, model) => planField({ ...inner, type }, {}, model),
      bean: (model) => planFields(inner, shape, model),
    });
  }
  const model = shape.kind === "object"
    ? modelOfSchema(shape.base!)
    : modelOfClass(source as Class);
  return planFields(inner, shape, model);
}

function planFields(
  declared: FieldInBean,
  shape: Shape,
  model: BeanModel,
): BeanPlan {
  const { catalog, locales } = declared.environment;
  const messages = declared.messages.inBean(
    locales.map((locale) => catalog.tableOf(model, locale)),
  );
  const fields = model.fields.map((field) =>
    planField({
      ...field,
      path: declared.path ? `${declared.path}.${field.name}` : field.name,
      title: `${declared.title}.${field.name}`,
      messages: messages.forField(field.name),
      validators: model.validators.filter((one) => one.field === field.name)
        .map((one) => (subject) => one.call(model.type!, subject)),
      within: declared.within,
      environment: declared.environment,
    }, {})
  );
  const positions = new Map(fields.map(({ name }, index) => [name, index]));
  const refinements = refinementsOf(shape);
  return { model, fields, positions, messages, refinements };
}

/** The base schema's message, under `""`, serves any failure that has none. */
function wordedChecks(
  { base }: Shape,
  implied: readonly Implied[],
): Map<string, Definition> {
  const worded = new Map<string, Definition>();
  if (base && definitionOf(base).error) worded.set("", definitionOf(base));
  for (const [check, names] of implied.flatMap(({ sources }) => [...sources])) {
    const definition = definitionOf(check);
    if (!definition.error) continue;
    for (const name of names) {
      worded.set(name === "type" ? definition.format! : name, definition);
    }
    // `.min(1, "…")` is how zod says that something is required.
    if (definition.minimum === 1) worded.set("required", definition);
  }
  return worded;
}

function definedIn(options: HtmlInputOptions): HtmlInputOptions {
  return Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  );
}
