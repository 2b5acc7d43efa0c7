import { isSchema } from "../../config/internal.ts";
import type { ValueType } from "../../config/mod.ts";
import { nameOf } from "../../ioc/internal.ts";
import type { Message } from "../attributes.ts";
import { isBean } from "../bean_model.ts";
import { FormBeanError } from "../errors.ts";
import type { Catalogue } from "../messages/catalogue.ts";
import { localeChain } from "../messages/locales.ts";
import { shapeOf } from "../schema/shape.ts";
import type { Contributed } from "./environment.ts";
import { type FieldPlan, plansIn } from "./field_plan.ts";
import { planForm } from "./plan_field.ts";

export interface PlanSources {
  readonly contributed: Contributed;
  readonly catalogue: Catalogue;
  /** The language of the messages that name none, in lower case. */
  readonly defaultLocale: string;
}

/** The plans of one class or schema, one for each locale that is asked for. */
export class FormPlans {
  readonly sources: PlanSources;
  /** The locales that it has messages in, the default one first. */
  readonly locales: readonly string[];
  readonly #type: ValueType;
  readonly #name: string | undefined;
  readonly #byLocale = new Map<string, FieldPlan>();

  constructor(type: ValueType, name: string | undefined, sources: PlanSources) {
    if (!(isSchema(type) ? shapeOf(type).kind === "object" : isBean(type))) {
      throw new FormBeanError(
        `Cannot make a form of ${
          typeof type === "function" ? `"${nameOf(type)}"` : "this value"
        }: expected a class with @HtmlInput() fields, or z.object()`,
      );
    }
    this.sources = sources;
    this.#type = type;
    this.#name = name;
    const { catalogue, defaultLocale } = sources;
    const others = [...plansIn(this.planIn(defaultLocale))]
      .flatMap(({ bean }) => bean ? catalogue.localesOf(bean.model) : []);
    this.locales = [...new Set([defaultLocale, ...others])];
  }

  /** The plan in one of `locales`. It is kept, unless a form has messages of its own. */
  planIn(locale: string, setOnForm?: ReadonlyMap<string, Message>): FieldPlan {
    let plan = setOnForm ? undefined : this.#byLocale.get(locale);
    if (plan) return plan;
    const { contributed, catalogue, defaultLocale } = this.sources;
    const chain = [...localeChain(locale), ...localeChain(defaultLocale), ""];
    plan = planForm(this.#type, this.#name, {
      ...contributed,
      catalogue,
      locales: [...new Set(chain)],
      setOnForm,
    });
    if (!setOnForm) this.#byLocale.set(locale, plan);
    return plan;
  }
}
