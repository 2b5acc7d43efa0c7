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

/** Gives what `work` makes of each item, in order. It makes a promise only if it meets one. */
export function inTurn<T, R>(
  items: Iterable<T>,
  work: (item: T, index: number) => R | PromiseLike<R>,
): Awaitable<R[]> {
  const iterator = items[Symbol.iterator]();
  const results: R[] = [];
  function proceed(): Awaitable<R[]> {
    for (let next = iterator.next(); !next.done; next = iterator.next()) {
      const result = work(next.value, results.length);
      if (isThenable(result)) {
        return Promise.resolve(result as PromiseLike<R>).then((ready) => {
          results.push(ready);
          return proceed();
        });
      }
      results.push(result as R);
    }
    return results;
  }
  return proceed();
}

/** Keeps a promise that nobody may wait for from ending the process. */
export function ignoreRejection(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {});
}

/** Gives what `work` does, or rejects if that takes too long. */
export async function inTime<T>(
  work: () => T | PromiseLike<T>,
  milliseconds: number,
  onLate?: () => void,
): Promise<T> {
  const late = Promise.withResolvers<never>();
  const timer = setTimeout(() => {
    onLate?.();
    late.reject(new Error(`No answer in ${milliseconds} ms`));
  }, milliseconds);
  try {
    return await Promise.race([work(), late.promise]);
  } finally {
    clearTimeout(timer);
  }
}

/** More microtasks than a stream's read takes when its chunk is waiting. */
const PATIENCE = 6;

/** Whether a promise settles with no need to wait for anything. */
export async function isReady(promise: Promise<unknown>): Promise<boolean> {
  let settled = false;
  const note = () => settled = true;
  promise.then(note, note);
  for (let tick = 0; tick < PATIENCE && !settled; tick++) await undefined;
  return settled;
}
