type Cache<Key, Value> = Pick<Map<Key, Value>, "get"> & { set(key: Key, value: Value): unknown };

const withCache =
  <Key, Value>(compute: (key: Key) => Value, known: Cache<Key, Value>) =>
  (key: Key): Value => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };

/** A pure function of a part of the model, worked out once for each. The result is shared, so it must not be changed. */
export const cached = <Key extends object, Value>(compute: (key: Key) => Value): ((key: Key) => Value) =>
  withCache(compute, new WeakMap());

/** The same for a name. A large spec repeats a few hundred of them a great many times. */
export const memoize = <Value>(compute: (name: string) => Value): ((name: string) => Value) =>
  withCache(compute, new Map());
