import { classChain } from "../../base/classes.ts";
import { FORM_FILES, localeChain } from "../../i18n/internal.ts";
import { inject } from "../../ioc/mod.ts";
import type { Message } from "../attributes.ts";
import { appliesTo, CONTROL_TYPES } from "../control_types.ts";
import { FIELDS } from "../html_input.ts";
import type { BeanPlan, FieldPlan } from "../plan/field_plan.ts";
import { type FormSource, Planner } from "../plan/planner.ts";
import {
  checksOf,
  type Definition,
  definitionOf,
} from "../schema/definitions.ts";
import { fixedKeysOf } from "../schema/map_keys.ts";
import { wordsOf } from "../submit/reject.ts";
import {
  builtInLanguage,
  DEFAULT_MESSAGES,
  loadTranslations,
} from "./defaults.ts";
import { CHOOSERS } from "./known_keys.ts";
import { inWords } from "./words.ts";

/** Words of a form, and the file and key that would translate them. */
export interface UntranslatedText {
  readonly owner: string;
  readonly key: string;
  readonly text: string;
  /** Whether the default language has them under a key like this one. */
  readonly isMessage?: boolean;
  /** Whether no key can be given for them. `text` then says what to do. */
  readonly isAdvice?: boolean;
}

/** What a field's files are named after, and what its keys start with. */
interface Place {
  readonly owner: string;
  readonly prefix: string;
}

/** The checks that fail under the name of their option. */
const LIMITS = [
  "minLength",
  "maxLength",
  "pattern",
  "min",
  "max",
  "accept",
  "maxSize",
  "minItems",
  "maxItems",
] as const;
/** A function with no parameters and no call in it, which is safe to run at any time. */
const CONSTANT = /^\(\)\s*=>\s*\(?[^(`]*$/;

/**
 * Whatever these forms can show in a locale that is not in its language. Call it
 * in a scope of the application's registry.
 */
export async function untranslatedTexts(
  forms: readonly FormSource[],
  locale: string,
): Promise<UntranslatedText[]> {
  const planner = inject(Planner);
  await loadTranslations();
  const chain = localeChain(locale);
  const { defaultLocale } = planner.sources.catalog.site;
  const isDefault = localeChain(defaultLocale).some((t) => chain.includes(t));
  return forms.flatMap(({ type, name }) => {
    const plan = planner.plansOf(type, name).planIn(locale);
    const place = { owner: name ?? FORM_FILES, prefix: "" };
    const texts = isDefault ? [] : [...new Survey(chain).ofParts(plan, place)];
    if (builtInLanguage(chain)) return texts;
    const builtIn = [...DEFAULT_MESSAGES]
      .filter(([key]) => !plan.bean!.messages.find([key]))
      .map(([key, text]) => ({ owner: FORM_FILES, key, text }));
    return [...texts, ...builtIn];
  });
}

type Texts = Generator<UntranslatedText>;

/** Goes through a form's plan, and seeks each text as rendering would. */
class Survey {
  /** The locales that are in the wanted language. */
  readonly #chain: readonly string[];

  constructor(chain: readonly string[]) {
    this.#chain = chain;
  }

  /** The texts of a field but for its label and hint: its control, rows or fields, and errors. */
  *ofParts(plan: FieldPlan, place: Place): Texts {
    const { control, item, bean, shape } = plan;
    if (control) yield* this.#ofControl(plan, place);
    if (item?.control) {
      for (const key of fixedKeysOf(shape)?.keys() ?? []) {
        yield* this.#ofOption(item, place, [key], inWords(key));
      }
    }
    if (item) yield* this.ofParts(item, place);
    for (const field of bean?.fields ?? []) {
      const inner = placeOf(field, bean!, place);
      if (field.settings.type === "hidden") continue;
      yield* this.#ofAttribute(field, inner, "label");
      yield* this.#ofAttribute(field, inner, "hint");
      yield* this.ofParts(field, inner);
    }
    // A kind shows the union's controls, but is checked by its own schema.
    for (const kind of bean?.kinds?.values() ?? []) {
      for (const field of kind.bean!.fields.filter((each) => each.control)) {
        yield* this.#ofErrors(field, placeOf(field, bean!, place));
      }
      yield* this.#ofErrors(kind, place);
    }
    yield* this.#ofErrors(plan, place);
  }

  *#ofAttribute(
    { settings, messages }: FieldPlan,
    { owner, prefix }: Place,
    name: "label" | "hint" | "placeholder" | "blankLabel",
    text: Message | undefined = settings[name],
  ): Texts {
    const found = messages.find([name]);
    const shown = `${found?.message}` === `${text}` ? found : undefined;
    if (!text || (shown && this.#chain.includes(shown.locale))) return;
    const isMessage = shown?.specific;
    yield { owner, key: prefix + name, text: `${text}`, isMessage };
  }

  *#ofControl(plan: FieldPlan, place: Place): Texts {
    const { type, inputSkin, optionsProvider, blankLabel } = plan.settings;
    const { isSwitch, provider: contributed, shape } = plan.control!;
    if (appliesTo(type, "placeholder")) {
      yield* this.#ofAttribute(plan, place, "placeholder");
    }
    const provider = optionsProvider ?? contributed;
    const hasChoices = CHOOSERS.includes(type) ||
      !CONTROL_TYPES.has(type) || inputSkin;
    if (!provider || isSwitch || !hasChoices) return;
    if (type !== "checkbox") {
      const blank = blankLabel ?? Reflect.get(provider, "blankLabel");
      yield* this.#ofAttribute(plan, place, "blankLabel", blank);
    }
    if (!optionsProvider && (shape.members || shape.type === Boolean)) {
      for (const [key] of shape.members ?? [["true"], ["false"]]) {
        yield* this.#ofOption(plan, place, [key, inWords(key)], inWords(key));
      }
      return;
    }
    const keys = constantKeys(Reflect.get(provider, "options") ?? provider);
    for (const key of keys ?? []) {
      yield* this.#ofOption(plan, place, [key], key);
    }
    if (keys) return;
    const text = "only its provider knows the keys";
    yield advice(place, "option.<key>.label", text);
  }

  *#ofOption(
    { messages }: FieldPlan,
    { owner, prefix }: Place,
    names: readonly string[],
    fallback: string,
  ): Texts {
    const keys = names.map((name) => `option.${name}.label`);
    const found = messages.find(keys);
    const isGiven = found
      ? this.#chain.includes(found.locale)
      : messages.builtIn(keys[0]!);
    const text = `${found?.message ?? fallback}`;
    if (isGiven || !/\p{L}/u.test(text)) return;
    yield { owner, key: prefix + keys[0], text, isMessage: !!found };
  }

  /** The errors that a schema words itself. Only a key that names the field beats them. */
  *#ofErrors(plan: FieldPlan, place: Place): Texts {
    for (const [key, check] of plan.isInert ? [] : wordedChecks(plan)) {
      const text = fixedWordsOf(check);
      if (!text || text.endsWith(".msg")) continue;
      const [field, at] = follow(plan, place, check.path ?? []);
      const found = field.messages.find([`${key}.msg`]);
      if (field.path === "") {
        const way = `make "${text}" a key like this, in the schema`;
        yield advice(at, "<name>.msg", way);
      } else if (!found?.specific) {
        yield { owner: at.owner, key: `${at.prefix}${key}.msg`, text };
      }
    }
  }
}

function advice(place: Place, key: string, text: string): UntranslatedText {
  return { owner: place.owner, key: place.prefix + key, text, isAdvice: true };
}

/** A class's field is translated once, in the file of the class that declares it. */
function placeOf({ name }: FieldPlan, bean: BeanPlan, outer: Place): Place {
  const { type } = bean.model;
  const owner = type &&
    (classChain(type).find((each) =>
      FIELDS.own(each).some((field) => field.name === name)
    )?.name || type.name);
  return owner
    ? { owner, prefix: `${name}.` }
    : { owner: outer.owner, prefix: `${outer.prefix}${name}.` };
}

/** The field that the path of a refinement names, or as near to it as there is one. */
function follow(
  plan: FieldPlan,
  place: Place,
  [step, ...rest]: readonly PropertyKey[],
): [FieldPlan, Place] {
  if (step !== undefined && plan.item) return follow(plan.item, place, rest);
  const field = plan.bean?.fields.find(({ name }) => name === step);
  return field
    ? follow(field, placeOf(field, plan.bean!, place), rest)
    : [plan, place];
}

/** The checks of a field that may have words of their own, each with the key that it fails under. */
function* wordedChecks(plan: FieldPlan): Generator<[string, Definition]> {
  const { worded, shape, control } = plan;
  for (const key of plan.path === "" ? [] : failuresOf(plan)) {
    const check = worded.get(key) ?? worded.get("");
    if (check) yield [key, check];
  }
  const layers = new Set([...shape.layers, ...control?.shape.layers ?? []]);
  for (const layer of layers) {
    for (const check of checksOf(layer).map(definitionOf)) {
      const { check: kind, format } = check;
      if (kind === "custom" && check !== definitionOf(layer)) {
        yield ["invalid", check];
      } else if (kind === "string_format") {
        yield [format === "regex" ? "pattern" : format!, check];
      } else if (kind === "min_size" && layer === control?.shape.base) {
        yield ["minSize", check];
      }
    }
  }
}

/** The keys of the built-in checks that a user can fail in a field. */
function failuresOf({ settings, control }: FieldPlan): string[] {
  const { type, required, step = "any", minLength } = settings;
  const keys: string[] = LIMITS.filter((name) =>
    name === "minLength" ? minLength! > 1 : settings[name] !== undefined
  );
  if (required) keys.push("required");
  if (step !== "any" && step !== 1) keys.push("step");
  if (type === "number" || control?.isLocalNumber) {
    keys.push(step === 1 ? "notNum" : "number");
  } else if (DEFAULT_MESSAGES.has(`${type}.msg`)) keys.push(type);
  return keys;
}

/** What a check says, unless that depends on the locale already, or on what was typed. */
function fixedWordsOf(check: Definition): string | undefined {
  const { locale, catalog } = inject(Planner).sources;
  try {
    const texts = new Set(
      catalog.site.locales.map((tag) => locale!.run(tag, () => wordsOf(check))),
    );
    return texts.size === 1 ? [...texts][0] : undefined;
  } catch {
    return undefined;
  }
}

/** The keys of a provider's options, if it can give them with no application running. */
function constantKeys(options: () => object): string[] | undefined {
  if (!CONSTANT.test(`${options}`)) return undefined;
  try {
    const values = options();
    const all = Symbol.iterator in values ? values : Object.entries(values);
    const keys = Array.from(
      all as Iterable<unknown>,
      (each) => Array.isArray(each) ? each[0] : each,
    );
    const arePlain = keys.every((key) => typeof key !== "object");
    return arePlain && keys.length > 0 ? keys.map(String) : undefined;
  } catch {
    return undefined;
  }
}
