import { type Class, contributions } from "../ioc/mod.ts";
import type { OptionsProvider } from "./form_field.ts";

/**
 * Holds an {@linkcode OptionsProvider} for a class and its subclasses. A field
 * of such a class is a select.
 *
 * ```ts
 * import {
 *   type OptionsProvider,
 *   OptionsProviders,
 * } from "@bedstead/bedstead/formbean";
 * import {
 *   type Class,
 *   type Configuration,
 *   Contribute,
 * } from "@bedstead/bedstead/ioc";
 *
 * class AppModule {
 *   @Contribute(OptionsProviders)
 *   addOptions(config: Configuration<OptionsProvider, Class>): void {
 *     config.set(Intl.Locale, {
 *       options: () => ({ Deutsch: new Intl.Locale("de") }),
 *     });
 *   }
 * }
 * ```
 */
export class OptionsProviders {
  /** The providers, by the class of their values. */
  readonly contributions: ReadonlyMap<Class, OptionsProvider> = contributions();
}
