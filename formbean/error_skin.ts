import type { Html } from "../efan/mod.ts";
import type { Awaitable } from "../ioc/mod.ts";
import type { Message } from "./attributes.ts";
import type { FormField } from "./form_field.ts";

/** One thing that is wrong with a form. */
export interface FormError {
  /** What is wrong. */
  readonly message: Message;
  /** The field at fault, unless the error is about the whole form. */
  readonly field?: FormField;
}

/**
 * Renders the list of a form's errors. Define it as a service, or set one on a form.
 *
 * ```ts
 * import { html } from "@bedstead/bedstead/efan";
 * import type { ErrorSkin } from "@bedstead/bedstead/formbean";
 *
 * const brief: ErrorSkin = {
 *   render: (errors) => html`<p role="alert">${errors[0]?.message}</p>`,
 * };
 * ```
 */
export abstract class ErrorSkin {
  /** The markup for a form that has failed. `banner` is the message `errors.msg`. */
  abstract render(
    errors: readonly FormError[],
    banner: Message,
  ): Awaitable<Html>;
}
