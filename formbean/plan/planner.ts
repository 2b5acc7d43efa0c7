import type { ValueType } from "../../config/mod.ts";
import { Catalog, DEFAULT_LOCALE } from "../../i18n/internal.ts";
import { CONTROL_TYPES } from "../control_types.ts";
import { DEFAULT_SKIN } from "../input_skins.ts";
import { BeanMessages } from "../messages/bean_messages.ts";
import { PLAIN_THEME } from "../themes/built_in_themes.ts";
import { FormPlans, type PlanSources } from "./form_plans.ts";

/** What a `FormBean` is made of. */
export interface FormSource {
  readonly type: ValueType;
  readonly name?: string | undefined;
}

/** Compiles each bean of a registry once. */
export class Planner {
  readonly sources: PlanSources;
  /** Gives the messages as they are now, where files may change. */
  readonly #reload: (() => BeanMessages) | undefined;
  readonly #plans = new WeakMap<ValueType, Map<unknown, FormPlans>>();

  constructor(sources: PlanSources, reload?: () => BeanMessages) {
    this.sources = sources;
    this.#reload = reload;
  }

  plansOf(type: ValueType, name?: string): FormPlans {
    if (this.#reload) {
      const catalog = this.#reload();
      return new FormPlans(type, name, { ...this.sources, catalog });
    }
    let plans = this.#plans.get(type)?.get(name);
    if (!plans) {
      plans = new FormPlans(type, name, this.sources);
      const byName = this.#plans.get(type) ?? new Map();
      this.#plans.set(type, byName.set(name, plans));
    }
    return plans;
  }
}

/** Serves forms outside any registry. Its plans depend on their declarations alone. */
export const BARE_PLANNER: Planner = new Planner({
  contributed: {
    encoders: () => undefined,
    providers: new Map(),
    skins: new Map(CONTROL_TYPES.keys().map((type) => [type, DEFAULT_SKIN])),
    theme: PLAIN_THEME,
    refusedStatus: 200,
    warn: (message) => console.warn(message),
  },
  catalog: new BeanMessages(new Catalog()),
  plainLocale: DEFAULT_LOCALE,
});
