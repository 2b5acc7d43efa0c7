import type { Translation } from "../efan/mod.ts";
import { contributions } from "../ioc/mod.ts";

/**
 * Turns a template in some language into efan source. With a `Translation`
 * instead of a string, errors show the lines of the original. The extension is
 * whole, as in `xhtml.slim`.
 */
export type TemplateConverter = (
  source: string,
  name: string,
  extension: string,
) => string | Translation;

/**
 * The template languages, by the last extension of their files.
 *
 * ```ts
 * import { type Configuration, Contribute } from "@bedstead/bedstead/ioc";
 * import {
 *   type TemplateConverter,
 *   TemplateConverters,
 * } from "@bedstead/bedstead/xtra";
 *
 * class AppModule {
 *   @Contribute(TemplateConverters)
 *   addBraces(config: Configuration<TemplateConverter>): void {
 *     config.set("braces", (text) => text.replace(/{{(.*?)}}/g, "<%=$1%>"));
 *   }
 * }
 * ```
 */
export class TemplateConverters {
  /** Each converter, by its extension, which has no dot. */
  readonly contributions: ReadonlyMap<string, TemplateConverter> =
    contributions<TemplateConverter>();
}

/** The converter for the last extension of a name, in any letter case. */
export function converterFor(
  { contributions }: TemplateConverters,
  name: string,
): TemplateConverter | undefined {
  const last = name.slice(name.lastIndexOf(".") + 1).toLowerCase();
  for (const [extension, converter] of contributions) {
    if (extension.toLowerCase() === last) return converter;
  }
}
