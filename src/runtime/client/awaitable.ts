export type Awaitable<T> = T | Promise<T>;

export const isThenable = <T>(value: Awaitable<T>): value is Promise<T> =>
  typeof (value as Partial<Promise<T>> | undefined)?.then === "function";

/** Goes on with a value at once, and with a promise when it is fulfilled. `await` would yield for both. */
export const after = <T, Result>(
  value: Awaitable<T>,
  next: (value: T) => Awaitable<Result>,
): Awaitable<Result> => (isThenable(value) ? value.then(next) : next(value));
