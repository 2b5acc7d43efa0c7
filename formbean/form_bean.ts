import { alternatives } from "../base/suggestions.ts";
import type { Schema } from "../config/mod.ts";
import { printContent, trustedHtml } from "../efan/internal.ts";
import type { Html } from "../efan/mod.ts";
import { inject } from "../ioc/mod.ts";
import type { Message } from "./attributes.ts";
import { ErrorSkin, type FormError } from "./error_skin.ts";
import { FormBeanError } from "./errors.ts";
import type { FormFields } from "./form_field.ts";
import type {
  Editable,
  FormBeanOptions,
  SubmitOptions,
} from "./form_options.ts";
import { type FormMessages, messagesOf } from "./live/form_messages.ts";
import { FormState } from "./live/form_state.ts";
import { randomIdSuffix } from "./live/id_suffix.ts";
import { LiveField } from "./live/live_field.ts";
import { plansIn } from "./plan/field_plan.ts";
import { BARE_PLANNER, Planner } from "./plan/planner.ts";
import { errorsIn, renderErrorList } from "./render/error_list.ts";
import { renderControl, renderRow, viewNamed } from "./render/render_field.ts";
import { themeOf } from "./render/row.ts";
import { submitButton } from "./render/submit_button.ts";
import { rootView, type View } from "./render/view.ts";
import { assemble, writeFields } from "./submit/assemble.ts";
import { locate } from "./submit/locate.ts";
import type { FormValues } from "./submit/receive.ts";
import type { FileUploadHook } from "./submit/uploads.ts";
import { Validation } from "./submit/validation.ts";

/**
 * The HTML form of a class or an object schema. It renders the fields, checks
 * what comes back, and makes a bean of it. Make one for each request.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { FormBean, HtmlInput } from "@bedstead/bedstead/formbean";
 *
 * class Search {
 *   @HtmlInput({ required: true })
 *   words = "";
 * }
 *
 * const form = new FormBean(Search);
 * assertEquals(await form.validateForm({ words: " oak " }), true);
 * assertEquals(form.createBean().words, "oak");
 * ```
 */
export class FormBean<T = unknown> {
  /** Renders the errors, in place of the `ErrorSkin` service. */
  errorSkin: ErrorSkin | undefined;
  /** Sees each uploaded file before it is in memory. */
  fileUploadHook: FileUploadHook | undefined;

  readonly #root: LiveField;
  readonly #validation: Validation;

  /** Makes a form with the active registry's messages, skins and encoders, if there is one. */
  constructor(
    type: (new () => T) | Schema<T>,
    options?: FormBeanOptions<NoInfer<T>>,
  ) {
    if (type instanceof LiveField) {
      // The `@Validate()` methods of a nested bean get a form of its fields.
      this.#root = type;
    } else {
      const planner = inject(Planner, { optional: true }) ?? BARE_PLANNER;
      const plans = planner.plansOf(type, options?.name);
      this.#root = new LiveField(new FormState(plans, this));
    }
    this.#validation = new Validation(
      this.#root,
      (group) => group === this.#root ? this : new FormBean(group as never),
    );
    if (options?.renderUniqueIds) this.uniqueIdSuffix = randomIdSuffix();
    if (options?.only) {
      for (const name of options.only) {
        if (!this.#root.child(name)) this.#refuseName("show only", name);
      }
      this.#root.state.only = new Set(options.only);
    }
    if (options?.bean) this.bean = options.bean;
  }

  /** The fields, by name, in order. */
  get formFields(): FormFields<T> {
    return this.#root.formFields as object as FormFields<T>;
  }

  /** The form's messages. */
  get messages(): FormMessages {
    return messagesOf(this.#root);
  }

  /** The errors of the form as a whole. Push one to make it fail. */
  get errorMsgs(): Message[] {
    return this.#root.errorMsgs;
  }

  /** Every error that has a message: the form's own first, then the fields'. */
  get errors(): FormError[] {
    this.#validation.reportVerdict();
    return errorsIn(this.#root);
  }

  /** Whether the form, or any of its fields, has failed. */
  get hasErrors(): boolean {
    this.#validation.reportVerdict();
    return this.#root.hasErrors();
  }

  /** The value of the submit button that was pressed, as the client gave it. */
  get submitter(): string | undefined {
    return this.#root.state.submitter;
  }

  /** The bean being edited: it is shown until something is submitted, and providers get it. */
  get bean(): T | undefined {
    return this.#root.state.bean as T | undefined;
  }

  set bean(bean: T | Editable<T> | undefined) {
    this.#root.state.bean = bean && this.#checked(bean, "edit");
  }

  /** The locale of the messages: the request's, or the nearest to what is set here. */
  get locale(): string {
    return this.#root.state.locale;
  }

  set locale(locale: string) {
    this.#root.state.locale = locale;
  }

  /** What every id ends with. A later form in a request gets one if their names clash. */
  get uniqueIdSuffix(): string {
    return this.#root.state.idSuffix;
  }

  set uniqueIdSuffix(suffix: string) {
    this.#root.state.idSuffix = suffix;
  }

  /** The `enctype` that the `<form>` needs. */
  get enctype(): string {
    const hasFile = this.#root.children.some(({ plan, isLeftOut }) =>
      !isLeftOut && plansIn(plan).some(({ control }) => control?.isFile)
    );
    return hasFile
      ? "multipart/form-data"
      : "application/x-www-form-urlencoded";
  }

  /**
   * The list of errors, or nothing if there are none.
   *
   * ```ts
   * import { assertMatch } from "@std/assert";
   * import { FormBean, z } from "@bedstead/bedstead";
   *
   * const form = new FormBean(z.object({ name: z.string() }));
   * await form.validateForm({ name: "" });
   * assertMatch(`${form.renderErrors()}`, /Name is required/);
   * ```
   */
  renderErrors(): Html {
    if (!this.hasErrors) return trustedHtml("");
    const { messages } = this.#root.plan.bean!;
    const banner = messages.get("errors.msg")!;
    const nested = messages.get("errors.nested.msg")!;
    return trustedHtml(this.#root.state.run(() => {
      const skin = this.errorSkin ?? inject(ErrorSkin, { optional: true });
      return printContent(
        skin
          ? skin.render(this.errors, banner)
          : renderErrorList(this.errors, banner, nested, themeOf(this.#root)),
      );
    }));
  }

  /**
   * Every field's row. It shows `bean` unless there are errors, and otherwise what was typed.
   *
   * ```ts
   * import { assertMatch } from "@std/assert";
   * import { FormBean, z } from "@bedstead/bedstead";
   *
   * const form = new FormBean(z.object({ name: z.string() }));
   * assertMatch(`${form.renderBean({ name: "Ada" })}`, /value="Ada"/);
   * ```
   */
  renderBean(bean?: T | Editable<T> | null): Html {
    return trustedHtml(renderControl(this.#view(bean)));
  }

  /**
   * The row of one field, such as `email` or `address.street`.
   *
   * ```ts
   * import { assertMatch } from "@std/assert";
   * import { FormBean, z } from "@bedstead/bedstead";
   *
   * const form = new FormBean(z.object({ name: z.string(), age: z.int() }));
   * assertMatch(`${form.renderField("age")}`, /<label for="age">Age</);
   * ```
   */
  renderField(name: string, bean?: T | Editable<T> | null): Html {
    return trustedHtml(renderRow(viewNamed(this.#view(bean), name)));
  }

  /**
   * The built-in control of one field, with no label, hint or error.
   *
   * ```ts
   * import { assertMatch } from "@std/assert";
   * import { FormBean, z } from "@bedstead/bedstead";
   *
   * const form = new FormBean(z.object({ age: z.int() }));
   * assertMatch(`${form.renderInput("age")}`, /^<input type="number"/);
   * ```
   */
  renderInput(name: string, bean?: T | Editable<T> | null): Html {
    return trustedHtml(renderControl(viewNamed(this.#view(bean), name)));
  }

  /**
   * A submit button. Give each of several a `value`, and read `submitter`.
   *
   * ```ts
   * import { assertMatch } from "@std/assert";
   * import { FormBean, z } from "@bedstead/bedstead";
   *
   * const form = new FormBean(z.object({ name: z.string() }));
   * assertMatch(`${form.renderSubmit({ label: "Save" })}`, /Save/);
   * ```
   */
  renderSubmit(options: SubmitOptions = {}): Html {
    return trustedHtml(submitButton(this.#root, options));
  }

  /**
   * Checks submitted values, in place of any earlier ones, and says whether they pass.
   *
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { FormBean, z } from "@bedstead/bedstead";
   *
   * const form = new FormBean(z.object({ guests: z.int().max(8) }));
   * assertEquals(await form.validateForm({ guests: "9" }), false);
   * assertEquals(await form.validateForm(new URLSearchParams("guests=8")), true);
   * ```
   */
  validateForm(values: FormValues): Promise<boolean> {
    return this.#validation.ofValues(values, this.fileUploadHook);
  }

  /**
   * Checks the form or JSON in the body of the request being served, or its query if it has none.
   *
   * ```ts
   * import { type FormBean, HttpRedirect } from "@bedstead/bedstead";
   *
   * async function onSave(form: FormBean, save: (bean: unknown) => void) {
   *   if (!await form.validateHttpRequest()) return; // The page shows the errors.
   *   save(form.createBean());
   *   return HttpRedirect.afterPost("/thanks");
   * }
   * ```
   */
  validateHttpRequest(): Promise<boolean> {
    return this.#validation.ofRequest(this.fileUploadHook);
  }

  /**
   * Checks one field, with `value` or else what was submitted for it, and gives its error.
   *
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { FormBean, z } from "@bedstead/bedstead";
   *
   * const form = new FormBean(z.object({ name: z.string(), age: z.int() }));
   * assertEquals(await form.validateField("name", ""), "Name is required");
   * assertEquals(await form.validateField("name", "Ada"), undefined);
   * ```
   */
  async validateField(
    name: string,
    value?: string | File | readonly (string | File)[],
  ): Promise<Message | undefined> {
    const field = locate(this.#root, name) ?? this.#root.child(name);
    if (!field || field.isLeftOut) this.#refuseName("validate", name);
    return await this.#validation.ofField(field, value, this.fileUploadHook);
  }

  /**
   * A new bean with the validated values, and then with `extra`.
   *
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { FormBean, z } from "@bedstead/bedstead";
   *
   * const form = new FormBean(z.object({ guests: z.int() }));
   * await form.validateForm({ guests: "4", isAdmin: "true" });
   * assertEquals(form.createBean(), { guests: 4 });
   * ```
   */
  createBean(extra?: Partial<T>): T {
    this.#validation.assertPassed("create a bean from");
    const bean = assemble(this.#root) as T & object;
    return extra ? Object.assign(bean, extra) : bean;
  }

  /**
   * Writes the fields that were changed to an object, and then `extra`, and gives that object.
   *
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { FormBean, z } from "@bedstead/bedstead";
   *
   * const row = { id: 7, name: "Ada" };
   * const form = new FormBean(z.object({ name: z.string() }), { bean: row });
   * await form.validateForm({ name: "Ada King" });
   * assertEquals(form.updateBean(row), { id: 7, name: "Ada King" });
   * ```
   */
  updateBean<B extends T | Editable<T>>(bean: B, extra?: Partial<B>): B {
    this.#validation.assertPassed("update a bean from");
    this.#checked(bean, "update");
    this.#root.state.run(() => writeFields(this.#root, bean, true));
    return Object.assign(bean as B & object, extra);
  }

  #view(bean: unknown): View {
    this.#validation.reportVerdict();
    return rootView(this.#root, bean && this.#checked(bean, "render"));
  }

  #checked<B>(bean: B, action: string): B {
    const { title, bean: plan } = this.#root.plan;
    const { type, fields } = plan!.model;
    const fits = typeof bean === "object" && bean !== null &&
      !(bean instanceof Promise) &&
      (!type || bean instanceof type ||
        fields.some(({ name }) => name in bean));
    if (fits) return bean;
    throw new FormBeanError(
      `Cannot ${action} ${
        bean ? `a value of "${bean.constructor?.name}"` : bean
      } with the form "${title}": it is not such a bean, for it has none of its fields`,
    );
  }

  #refuseName(action: string, name: string): never {
    const names = this.#root.children.filter(({ isLeftOut }) => !isLeftOut)
      .map(({ key }) => key);
    throw new FormBeanError(
      `Cannot ${action} "${name}" of "${this.#root.plan.title}": no such field` +
        alternatives(name, names, "fields"),
    );
  }
}
