import { contributions } from "../ioc/mod.ts";
import type { InputSkin } from "./form_field.ts";

/** The skin that every type of HTML's has, until it is overridden. */
export const DEFAULT_SKIN: InputSkin = {
  render: (skin) => skin.row(skin.control()),
};

/**
 * Holds an {@linkcode InputSkin} for each `type`. Set a new type, or override
 * one of HTML's.
 *
 * ```ts
 * import { html } from "@bedstead/bedstead/efan";
 * import { type InputSkin, InputSkins } from "@bedstead/bedstead/formbean";
 * import { type Configuration, Contribute } from "@bedstead/bedstead/ioc";
 *
 * class AppModule {
 *   @Contribute(InputSkins)
 *   addSkins(config: Configuration<InputSkin>): void {
 *     config.set("handle", {
 *       render: (skin) => skin.row(html`@ ${skin.control()}`),
 *     });
 *   }
 * }
 * ```
 */
export class InputSkins {
  /** The skins, by type. */
  readonly contributions: ReadonlyMap<string, InputSkin> = contributions();
}
