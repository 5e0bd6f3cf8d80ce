/** A pure function of a part of the model, worked out once for each. The result is shared, so it must not be changed. */
export function cached<Key, Value>(
  compute: (key: Key) => Value,
  known: Pick<Map<Key, Value>, "get" | "set"> = new WeakMap() as never,
): (key: Key) => Value {
  return (key) => known.get(key) ?? (known.set(key, compute(key)).get(key) as Value);
}

/** The same for a text. A large spec repeats a few hundred names a great many times. */
export const memoize = <Value>(compute: (text: string) => Value): ((text: string) => Value) =>
  cached(compute, new Map());
