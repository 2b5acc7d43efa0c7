import type { Message } from "../i18n/internal.ts";

export type { Message };

/** A value for `min` or `max`. Text is in HTML's spelling, such as `2030-W05`. */
export type Bound =
  | number
  | bigint
  | string
  | Date
  | Temporal.Instant
  | Temporal.PlainDate
  | Temporal.PlainDateTime
  | Temporal.PlainTime
  | Temporal.PlainYearMonth;

/** How a field looks and what it accepts. Each can also be set by a message. */
export interface FieldAttributes {
  /**
   * An `<input>` type, `textarea`, `select`, `fieldset`, or the key of a
   * contributed skin. It follows from the value type and the field's name.
   */
  type?: string;
  /** Defaults to the field's name in words. */
  label?: Message;
  /** Help that is shown below the control. */
  hint?: Message;
  /** Text that is shown in an empty control. */
  placeholder?: string;
  /** The control's `class`. */
  css?: string;
  /** The control's `autocomplete`, such as `new-password`. */
  autocomplete?: string;
  /** More attributes for the control: an object, or markup that is trusted. */
  attributes?: string | Readonly<Record<string, string | number | boolean>>;
  /** Shown disabled. It is neither read, checked nor written. */
  disabled?: boolean;
  /** Shown read-only. It is neither read, checked nor written. */
  viewOnly?: boolean;
  /** Whether a blank is refused. */
  required?: boolean;
  /** Whether white space at either end is dropped. It is, except from a password. */
  trim?: boolean;
  /** The least length, in UTF-16 code units. */
  minLength?: number;
  /** The greatest length, in UTF-16 code units. */
  maxLength?: number;
  /** The least number, date or time. */
  min?: Bound;
  /** The greatest number, date or time. */
  max?: Bound;
  /** The distance between allowed values, in the type's own unit, or `any`. */
  step?: number | string;
  /** What the whole text must match, read with the `v` flag. */
  pattern?: string | RegExp;
  /** Whether an `email` control takes several addresses. Lists set it themselves. */
  multiple?: boolean;
  /** The files allowed, such as `image/*,.pdf`. */
  accept?: string;
  /** The greatest size of each file, in bytes. */
  maxSize?: number;
  /** The fewest items in a list or map. */
  minItems?: number;
  /** The most items in a list or map. Defaults to 1,000. */
  maxItems?: number;
  /** How many empty rows follow those of a list. Defaults to 1. */
  blankRows?: number;
  /** Whether a select starts with a blank option. */
  showBlank?: boolean;
  /** The text of the blank option. */
  blankLabel?: string;
}

export type AttributeName = keyof FieldAttributes;

/** How the text of a message is read for each attribute. */
export const ATTRIBUTE_KINDS: Readonly<
  Record<AttributeName, "message" | "text" | "flag" | "count">
> = {
  type: "text",
  label: "message",
  hint: "message",
  placeholder: "text",
  css: "text",
  autocomplete: "text",
  attributes: "text",
  disabled: "flag",
  viewOnly: "flag",
  required: "flag",
  trim: "flag",
  minLength: "count",
  maxLength: "count",
  min: "text",
  max: "text",
  step: "text",
  pattern: "text",
  multiple: "flag",
  accept: "text",
  maxSize: "count",
  minItems: "count",
  maxItems: "count",
  blankRows: "count",
  showBlank: "flag",
  blankLabel: "text",
};

export const ATTRIBUTE_NAMES = Object.keys(ATTRIBUTE_KINDS) as AttributeName[];

/** Their names as the keys of messages, in lower case. */
export const ATTRIBUTE_KEYS: ReadonlySet<string> = new Set(
  ATTRIBUTE_NAMES.map((name) => name.toLowerCase()),
);

/** The options that hold code, so that no message can set them. */
export const CODE_OPTIONS: readonly string[] = [
  "valueEncoder",
  "inputSkin",
  "optionsProvider",
  "validationMethod",
];

/** Every name that `@HtmlInput` takes. */
export const OPTION_NAMES: readonly string[] = [
  ...ATTRIBUTE_NAMES,
  ...CODE_OPTIONS,
];

/** The attributes that are words for the user. */
export const TEXTS = ["label", "hint", "placeholder", "blankLabel"] as const;
