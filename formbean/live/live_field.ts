import { printContent, trustedHtml } from "../../efan/internal.ts";
import { type Message, OPTION_NAMES } from "../attributes.ts";
import type { FormField, OwningForm } from "../form_field.ts";
import { fillIn } from "../messages/fill_in.ts";
import { inWords } from "../messages/words.ts";
import type { FieldPlan } from "../plan/field_plan.ts";
import { cleanText } from "../validity/clean_text.ts";
import { Entry, type Stage } from "./entry.ts";
import { escapeKey } from "./field_names.ts";
import type { FormState } from "./form_state.ts";

const NONE: readonly never[] = Object.freeze([]);

/** A field of one form. Its options are read from a plan that forms share. */
export class LiveField implements FormField {
  readonly state: FormState;
  readonly parent: LiveField | undefined;
  /** Its name in a bean, its index in a list, or its key in a map. */
  readonly key: string;
  entry = new Entry<LiveField>();
  /** A form makes one new bean to show, however many of its fields are rendered alone. */
  initialBean: unknown;

  #plan: FieldPlan | undefined;
  #version = -1;
  #idStem: string | undefined;
  #children: LiveField[] | undefined;
  #formFields: Record<string, LiveField> | undefined;
  /** The only parts that may have failed, or hold one that has. */
  #suspects: Set<LiveField> | undefined;

  static {
    for (const name of OPTION_NAMES.filter((name) => name !== "label")) {
      Object.defineProperty(this.prototype, name, {
        get(this: LiveField) {
          return Reflect.get(this.plan.settings, name);
        },
        set(this: LiveField, value: unknown) {
          this.state.setOption(this.plan.path, name, value);
        },
      });
    }
  }

  constructor(state: FormState, parent?: LiveField, key = "") {
    this.state = state;
    this.parent = parent;
    this.key = key;
  }

  get plan(): FieldPlan {
    return this.entry.planInKind ??
      (this.#version === this.state.version ? this.#plan! : this.#replan());
  }

  get form(): OwningForm {
    return this.state.form;
  }

  /** Whether the form's `only` leaves it out. */
  get isLeftOut(): boolean {
    return this.state.only?.has(this.key) === false &&
      this.parent !== undefined && this.parent.parent === undefined;
  }

  /** Whether it is neither read, checked nor written. */
  get isClosed(): boolean {
    return this.plan.isInert || this.isLeftOut;
  }

  get name(): string {
    const { parent, key } = this;
    if (!parent?.parent) return key;
    return parent.name + (parent.plan.item ? `[${escapeKey(key)}]` : `.${key}`);
  }

  get id(): string {
    return (this.#idStem ??= this.#stem()) + this.state.idSuffix;
  }

  /** A row is called after its list, and an entry after its key. */
  get label(): Message {
    const { parent, key, plan } = this;
    if (!parent?.plan.item) return plan.settings.label;
    if (plan.control) {
      return plan.messages.get(`option.${key}.label`) ?? inWords(key);
    }
    const { label } = parent;
    const number = Number(key) + 1;
    return typeof label === "string"
      ? `${label} ${number}`
      : trustedHtml(printContent([label, ` ${number}`]));
  }

  set label(label: Message | undefined) {
    this.state.setOption(this.plan.path, "label", label);
  }

  /** The fields of a bean, in order. */
  get children(): readonly LiveField[] {
    return this.#children ??= (this.plan.bean?.fields ?? NONE).map((plan) => {
      const child = new LiveField(this.state, this, plan.name);
      child.#plan = this.state.adjust(plan);
      child.#version = this.state.version;
      return child;
    });
  }

  child(name: string): LiveField | undefined {
    const position = this.plan.bean?.positions.get(name);
    return position === undefined ? undefined : this.children[position];
  }

  /** The fields, rows or entries directly below this one. */
  get parts(): readonly LiveField[] {
    return this.plan.bean ? this.children : this.items;
  }

  get formFields(): Readonly<Record<string, LiveField>> {
    return this.#formFields ??= this.plan.item
      ? new LiveField(this.state, this, "0").formFields
      : Object.setPrototypeOf(
        Object.fromEntries(this.children.map((child) => [child.key, child])),
        null,
      );
  }

  get items(): readonly LiveField[] {
    return this.entry.items ? [...this.entry.items.values()] : NONE;
  }

  get formValues(): readonly string[] {
    const { typed, files } = this.entry;
    const { settings } = this.plan;
    return files?.map(({ name }) => name) ??
      typed?.map((text) => cleanText(settings, text)) ?? NONE;
  }

  set formValues(texts: readonly string[]) {
    this.entry.typed = [...texts];
  }

  get formValue(): string | undefined {
    return this.formValues[0];
  }

  set formValue(text: string | undefined) {
    this.entry.typed = text === undefined ? undefined : [text];
  }

  get value(): unknown {
    return this.entry.assemble ? this.entry.assemble(this) : this.entry.value;
  }

  /** A browser cannot be given a file back, so a refused form asks for it again. */
  get errMsg(): Message | undefined {
    const { error, files, isSkipped } = this.entry;
    const isLost = files && !isSkipped && this.state.stage === "done" &&
      this.form.hasErrors;
    return error ?? (isLost ? this.message("lostFile.msg") : undefined);
  }

  set errMsg(message: Message | undefined) {
    this.entry.error = message ?? undefined;
    this.invalid = this.entry.error !== undefined;
  }

  get invalid(): boolean {
    return this.entry.failedAt !== undefined;
  }

  set invalid(invalid: boolean) {
    this.entry.failedAt = invalid ? this.state.stage : undefined;
    if (invalid) this.#suspect();
    else this.entry.error = undefined;
  }

  /** The errors of a bean as a whole, to be added to. */
  get errorMsgs(): Message[] {
    this.#suspect();
    return this.entry.errorMsgs ??= [];
  }

  message(key: string, constraint?: unknown): Message {
    return this.phrase(this.plan.messages.get(key) ?? `[${key}]`, constraint);
  }

  /** Fills the placeholders of a message. A password is never among them. */
  phrase(template: Message, constraint: unknown, text?: string): Message {
    const value = this.plan.settings.type === "password"
      ? ""
      : text ?? this.formValue ?? "";
    return fillIn(template, { label: this.label, constraint, value });
  }

  /** Forgets the last submission. */
  reset(): void {
    if (this.entry.typed && this.plan.isInert) return;
    this.entry = new Entry();
    this.#children?.forEach((child) => child.reset());
  }

  /** Keeps what was submitted, to be checked again. */
  uncheck(stages: readonly Stage[]): void {
    this.entry.uncheck(stages);
    for (const part of this.parts) part.uncheck(stages);
  }

  /** Whether it is that field, or is below it. */
  isWithin(outer: LiveField): boolean {
    return this === outer || (this.parent?.isWithin(outer) ?? false);
  }

  /** Whether this field, or any below it, has failed. */
  hasErrors(): boolean {
    const { failedAt, errorMsgs, items } = this.entry;
    if (failedAt || errorMsgs?.length) return true;
    for (const part of this.#suspects ?? NONE) {
      const isPresent = (items?.get(part.key) ?? this.child(part.key)) === part;
      if (!isPresent) this.#suspects!.delete(part);
      else if (part.hasErrors()) return true;
    }
    return false;
  }

  /** A field's state holds all that was typed, passwords too, so it stays out of JSON. */
  toJSON(): { name: string; id: string } {
    return { name: this.name, id: this.id };
  }

  [Symbol.for("Deno.customInspect")](): string {
    return `FormField ${JSON.stringify(this.name)}`;
  }

  #suspect(): void {
    const { parent } = this;
    if (parent === undefined) return;
    (parent.#suspects ??= new Set()).add(this);
    parent.#suspect();
  }

  #replan(): FieldPlan {
    const { state, parent } = this;
    const { item, bean } = parent?.plan ?? {};
    this.#plan = bean
      ? state.adjust(bean.fields[bean.positions.get(this.key)!]!)
      : item ?? state.plan;
    this.#version = state.version;
    return this.#plan;
  }

  /** Hyphens also join an id to those below it, so `a-b` beside `a` is escaped. */
  #keepsHyphens(): boolean {
    const { key, parent } = this;
    const names = parent!.plan.bean?.positions;
    if (names === undefined || !/^[\w-]*$/.test(key)) return false;
    for (let at = key.indexOf("-"); at >= 0; at = key.indexOf("-", at + 1)) {
      if (names.has(key.slice(0, at))) return false;
    }
    return true;
  }

  #stem(): string {
    const own = /^\w*$/.test(this.key) || this.#keepsHyphens()
      ? this.key
      : encodeURIComponent(this.key.toWellFormed()).replaceAll("-", "%2D");
    return this.parent?.parent ? `${this.parent.#stem()}-${own}` : own;
  }
}
