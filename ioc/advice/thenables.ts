import { isThenable } from "../../base/awaitable.ts";

const WAYS_TO_WAIT: readonly PropertyKey[] = ["then", "catch", "finally"];

/**
 * What `follow` makes of a promise or a query builder, with the members of the
 * original. A builder runs when it is awaited, so it is not followed before.
 */
export function followed(
  result: PromiseLike<unknown>,
  follow: (promise: Promise<unknown>) => Promise<unknown>,
): unknown {
  if (result.constructor === Promise) {
    return Object.assign(follow(result as Promise<unknown>), result);
  }
  const outcomes = new Map<object, Promise<unknown>>();

  /** Builders that come from one call share its advice, which ends only once. */
  function outcomeOf(thenable: PromiseLike<unknown>): Promise<unknown> {
    return outcomes.getOrInsertComputed(thenable, () => {
      const promise = Promise.resolve(thenable);
      return outcomes.size === 0 ? follow(promise) : promise;
    });
  }

  function standInFor(thenable: PromiseLike<unknown>): object {
    const standIn: object = new Proxy(thenable, {
      get(_, name) {
        const member = Reflect.get(thenable, name);
        if (typeof member !== "function" || name === "constructor") {
          return member;
        }
        return (...args: unknown[]) => {
          if (WAYS_TO_WAIT.includes(name)) {
            const outcome = outcomeOf(thenable);
            return Reflect.apply(Reflect.get(outcome, name), outcome, args);
          }
          const next = member.apply(thenable, args);
          if (next === thenable) return standIn;
          return isThenable(next) ? standInFor(next) : next;
        };
      },
    });
    return standIn;
  }

  // Another library's promise is under way already, whether or not anyone waits.
  const isUnderWay = result instanceof Promise ||
    result.constructor?.name === "Promise";
  if (isUnderWay) outcomeOf(result);
  return Object.isFrozen(result) ? outcomeOf(result) : standInFor(result);
}
