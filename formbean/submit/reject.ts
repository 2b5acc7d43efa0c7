import type { LiveField } from "../live/live_field.ts";
import type { FoundMessage, MessageScope } from "../messages/message_scope.ts";
import { type Definition, messageFrom } from "../schema/definitions.ts";
import type { Issue } from "../schema/run_schema.ts";
import type { Violation } from "../validity/failure.ts";
import { localLimit } from "../validity/local_text.ts";

const BOUNDS = ["min", "max", "above", "below"];
/** What the limits of the other checks are. */
const KINDS = new Map(Object.entries({
  step: "number",
  minLength: "number",
  maxLength: "number",
  minItems: "number",
  maxItems: "number",
  minSize: "size",
  maxSize: "size",
  accept: "alternatives",
}));

/** Stands for the value of text that has been rejected. */
export const REJECTED: unique symbol = Symbol();

/**
 * Gives a field its error, unless it has one. A message whose key names the
 * field comes first, then the schema's own, then one for every field.
 */
export function reject(
  field: LiveField,
  failure: Violation,
  text?: string,
): typeof REJECTED {
  if (field.invalid) return REJECTED;
  const { messages } = field.plan;
  const { message, specific } = wordingOf(messages, failure);
  const own = specific
    ? undefined
    : failure.own ?? schemaMessage(field, failure, text);
  const template = (own?.endsWith(".msg") ? messages.get(own) : undefined) ??
    own ?? message;
  field.errMsg = field.phrase(template, constraintOf(field, failure), text);
  return REJECTED;
}

type Wording = Pick<FoundMessage, "message" | "specific">;

/** A field fails in the same few ways for every user. */
const wordings = new WeakMap<MessageScope, Map<string, Wording>>();

function wordingOf(messages: MessageScope, failure: Violation): Wording {
  const known = wordings.getOrInsertComputed(messages, () => new Map());
  return known.getOrInsertComputed(failure.keys.join(), () => {
    const keys = failure.keys.map((key) => `${key}.msg`);
    return messages.find(keys) ?? {
      message: messages.get(...keys) ?? messages.builtIn("invalid.msg")!,
      specific: false,
    };
  });
}

function constraintOf(
  { plan, state }: LiveField,
  { keys: [check], constraint }: Violation,
): unknown {
  const locale = state.formatLocale;
  if (locale === state.plans.sources.plainLocale) return constraint;
  const kind = BOUNDS.includes(check!) ? plan.settings.type : KINDS.get(check!);
  return kind ? localLimit(kind, String(constraint), locale) : constraint;
}

function schemaMessage(
  { plan: { worded } }: LiveField,
  { keys }: Violation,
  input: string | undefined,
): string | undefined {
  const check = worded.get(keys[0]!) ?? worded.get("");
  return check && wordsOf(check, input);
}

/** The message that a schema's author gave one of its checks. */
export function wordsOf(check: Definition, input?: string): string | undefined {
  return messageFrom(check.error, { ...check, ...issueOf(check), input });
}

/** What zod's own issue would tell an error function about a failed check. */
function issueOf(definition: Definition): Issue {
  const { check, value, length, minimum, maximum } = definition;
  switch (check) {
    case "greater_than":
    case "min_length":
    case "min_size":
      return { code: "too_small", minimum: minimum ?? value };
    case "less_than":
    case "max_length":
    case "max_size":
      return { code: "too_big", maximum: maximum ?? value };
    case "length_equals":
      return { minimum: length, maximum: length };
    case "multiple_of":
      return { code: "not_multiple_of", divisor: value };
    case "string_format":
      return { code: "invalid_format" };
  }
  return { code: "invalid_type" };
}
