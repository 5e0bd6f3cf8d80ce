export type Awaitable<T> = T | Promise<T>;

export const isThenable = <T>(value: Awaitable<T>): value is Promise<T> =>
  typeof (value as Partial<Promise<T>> | undefined)?.then === "function";

/** Calls `next` synchronously unless `value` is a promise. `await` would always wait for a microtask. */
export const whenResolved = <T, Result>(
  value: Awaitable<T>,
  next: (value: T) => Awaitable<Result>,
): Awaitable<Result> => (isThenable(value) ? value.then(next) : next(value));
