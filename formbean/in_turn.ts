import { isThenable } from "../ioc/internal.ts";
import type { Awaitable } from "../ioc/mod.ts";

/** Does the work for each item in order, and makes a promise only if it meets one. */
export function inTurn<T>(
  items: readonly T[],
  work: (item: T) => unknown,
): Awaitable<void> {
  for (let index = 0; index < items.length; index++) {
    const result = work(items[index]!);
    if (isThenable(result)) return finish(result, items.slice(index + 1), work);
  }
}

async function finish<T>(
  pending: PromiseLike<unknown>,
  rest: readonly T[],
  work: (item: T) => unknown,
): Promise<void> {
  await pending;
  for (const item of rest) await work(item);
}
