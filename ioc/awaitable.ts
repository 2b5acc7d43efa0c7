/** A value, or a promise of it if something had to be waited for. */
export type Awaitable<T> = T | Promise<T>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null)?.then === "function";
}

/** Like `Promise.then`, but makes no promise for a value that is ready. */
export function andThen<T, R>(
  value: T | PromiseLike<T>,
  next: (value: T) => Awaitable<R>,
): Awaitable<R> {
  return isThenable(value)
    ? Promise.resolve(value as PromiseLike<T>).then(next)
    : next(value);
}

/** Calls `work`, then `done` or `failed`, waiting only if it gives a promise. */
export function settle<T, R>(
  work: () => T | PromiseLike<T>,
  done: (value: T) => Awaitable<R>,
  failed: (error: unknown) => Awaitable<R>,
): Awaitable<R> {
  let value: T | PromiseLike<T>;
  try {
    value = work();
  } catch (error) {
    return failed(error);
  }
  return isThenable(value)
    ? Promise.resolve(value as PromiseLike<T>).then(done, failed)
    : done(value);
}

/** Runs every task in turn, whatever becomes of the others, and keeps their errors. */
export function runEach(
  tasks: Iterator<() => unknown>,
  errors: unknown[],
): Awaitable<void> {
  for (let task = tasks.next(); !task.done; task = tasks.next()) {
    try {
      const result = task.value();
      if (!isThenable(result)) continue;
      return Promise.resolve(result)
        .catch((error) => errors.push(error))
        .then(() => runEach(tasks, errors));
    } catch (error) {
      errors.push(error);
    }
  }
}

/** Drops a promise that nobody will wait for, because an error is on its way instead. */
export function abandon(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {});
}
