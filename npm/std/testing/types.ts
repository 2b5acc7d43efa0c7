/** `true` if the two types are the same, otherwise `false`. */
export type IsExact<T, U> = (<G>() => G extends T ? 1 : 2) extends
  (<G>() => G extends U ? 1 : 2) ? true : false;

/** Compiles only if the argument is the value of `T`. */
export function assertType<T extends boolean>(_expectTrue: T): void {}
