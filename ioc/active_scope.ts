import { AsyncLocalStorage } from "node:async_hooks";
import type { Scope } from "./scope.ts";

const storage = new AsyncLocalStorage<Scope>();

/** The scope that the running code is in, if any. It may have been destroyed. */
export function activeScope(): Scope | undefined {
  return storage.getStore();
}

/** Calls `work(argument)` with `scope` active. */
export function runInScope<A, R>(
  scope: Scope,
  work: (argument: A) => R,
  argument: A,
): R {
  return storage.getStore() === scope
    ? work(argument)
    : storage.run(scope, work, argument);
}
