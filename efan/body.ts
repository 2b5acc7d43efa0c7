/** The content that a layout prints with `renderBody(...args)`. */
export type TemplateBody = (...args: never[]) => unknown;

const IS_BODY = Symbol("body");

/** Marks a function as one that holds template text. */
export function markBody<T extends object>(body: T): T {
  (body as Record<symbol, boolean>)[IS_BODY] = true;
  return body;
}

/** Whether a value is a function that holds template text. */
export function isBody(value: unknown): value is TemplateBody {
  return typeof value === "function" && IS_BODY in value;
}
