import { AsyncLocalStorage } from "node:async_hooks";

/** A value that follows the running code through `await`, timers and callbacks. */
export interface AsyncValue<T> {
  get(): T | undefined;
  /** Calls `work(argument)`. It, and whatever it starts, will get `value`. */
  run<A, R>(value: T, work: (argument: A) => R, argument?: A): R;
}

/** The slot that V8 saves with each continuation. Deno keeps a record in it. */
interface ContextSlot {
  getAsyncContext(): Record<symbol, unknown> | undefined;
  setAsyncContext(context: Record<symbol, unknown> | undefined): void;
}

const slot = findSlot();

/**
 * Makes the equivalent of an `AsyncLocalStorage`. Deno's adds to a `WeakMap` on
 * every `run`, which costs more than all the rest of a request scope. So this
 * writes to the record behind it, if that is there and behaves as expected.
 */
export function asyncValue<T>(): AsyncValue<T> {
  return slot === undefined ? inStorage() : inSlot(slot);
}

function inStorage<T>(): AsyncValue<T> {
  const storage = new AsyncLocalStorage<T>();
  return {
    get: () => storage.getStore(),
    run: (value, work, argument) => storage.run(value, work, argument!),
  };
}

function inSlot<T>(
  { getAsyncContext, setAsyncContext }: ContextSlot,
): AsyncValue<T> {
  const key = Symbol("Bedstead");
  return {
    get: () => getAsyncContext()?.[key] as T | undefined,
    run(value, work, argument) {
      const outer = getAsyncContext();
      const inner = outer === undefined ? {} : { ...outer };
      inner[key] = value;
      setAsyncContext(inner);
      try {
        return work(argument!);
      } finally {
        setAsyncContext(outer);
      }
    },
  };
}

/** Deno does not promise the slot, so it is put to the test before it is used. */
function findSlot(): ContextSlot | undefined {
  try {
    const { core } = Reflect.get(Deno, Reflect.get(Deno, "internal"));
    return travelsWithStorage(inSlot(core)) ? core : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Whether the value is saved and restored with an `AsyncLocalStorage`, as both
 * would be by an `await`, and neither hides the other or outlasts its `run`.
 */
function travelsWithStorage(ours: AsyncValue<unknown>): boolean {
  const theirs = inStorage();
  const read = () => `${ours.get()} ${theirs.get()}`;
  return [[ours, theirs], [theirs, ours]].every(([outer, inner]) => {
    const restore = outer!.run(
      "set",
      () => inner!.run("set", AsyncLocalStorage.snapshot),
    );
    return read() === "undefined undefined" && restore(read) === "set set";
  });
}
