import { andThen, isThenable } from "../../base/awaitable.ts";
import type { AroundAdvice } from "../method_advisor.ts";
import { followed } from "./thenables.ts";

export type Method = (...args: unknown[]) => unknown;

type Warn = (callback: keyof AroundAdvice) => void;

/** Calls `invoke`, which stands for `method`, between the callbacks. */
export function callAround(
  advice: AroundAdvice,
  method: Method,
  invoke: () => unknown,
  warn: Warn,
): unknown {
  // A generator does nothing until it is read, and may never be.
  if (kindOf(method) === "AsyncGeneratorFunction") {
    return aroundAsyncItems(advice, invoke);
  }
  if (
    kindOf(method) === "GeneratorFunction" && !isAsyncFunction(advice.before)
  ) {
    return aroundItems(advice, invoke, warn);
  }

  const begun: unknown = advice.before?.();
  let isSync = !isAsyncFunction(method);
  function waitFor(callback: keyof AroundAdvice, outcome: unknown): unknown {
    if (isSync && isThenable(begun)) warn("before");
    else if (isSync && isThenable(outcome)) warn(callback);
    return outcome;
  }
  function work(): unknown {
    let result: unknown;
    try {
      result = invoke();
    } catch (error) {
      return fail(error);
    }
    if (!isThenable(result)) return succeed(result);
    isSync = false;
    return followed(result, (promise) => promise.then(succeed, fail));
  }
  function succeed(result: unknown): unknown {
    if (!["Generator", "AsyncGenerator"].includes(kindOf(result))) {
      return andThen(waitFor("after", advice.after?.(result)), () => result);
    }
    waitFor("before", undefined);
    return aroundStarted(advice, result, warn);
  }
  function fail(error: unknown): unknown {
    return andThen(waitFor("error", advice.error?.(error)), () => {
      throw error;
    });
  }
  return andThen(begun, work);
}

export function isAsyncFunction(value: unknown): boolean {
  return kindOf(value) === "AsyncFunction";
}

function kindOf(value: unknown): string {
  return (value as { [Symbol.toStringTag]?: string })?.[Symbol.toStringTag] ??
    "";
}

/** For a generator that an ordinary method has returned, after `before` has run. */
function aroundStarted(
  advice: AroundAdvice,
  items: unknown,
  warn: Warn,
): unknown {
  const around = kindOf(items) === "Generator"
    ? aroundItems(advice, () => items, warn, true)
    : aroundAsyncItems(advice, () => items, true);
  // Only a generator that has been entered runs its "finally" when it is closed.
  around.next();
  return Object.assign(around, items);
}

/** A reader who stops early has not failed, so `after` runs then too. */
function* aroundItems(
  advice: AroundAdvice,
  invoke: () => unknown,
  warn: Warn,
  hasBegun = false,
): Generator<unknown> {
  if (!hasBegun && isThenable(advice.before?.())) warn("before");
  let result: unknown;
  let hasFailed = false;
  try {
    if (hasBegun) yield;
    return result = yield* invoke() as Generator;
  } catch (error) {
    hasFailed = true;
    if (isThenable(advice.error?.(error))) warn("error");
    throw error;
  } finally {
    if (!hasFailed && isThenable(advice.after?.(result))) warn("after");
  }
}

async function* aroundAsyncItems(
  advice: AroundAdvice,
  invoke: () => unknown,
  hasBegun = false,
): AsyncGenerator<unknown> {
  let result: unknown;
  let hasFailed = false;
  if (!hasBegun) await advice.before?.();
  try {
    if (hasBegun) yield;
    return result = yield* invoke() as AsyncGenerator;
  } catch (error) {
    hasFailed = true;
    await advice.error?.(error);
    throw error;
  } finally {
    if (!hasFailed) await advice.after?.(result);
  }
}
