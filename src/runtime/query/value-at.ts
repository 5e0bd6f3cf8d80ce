/** The value at a path of own keys, or `undefined`. */
export const valueAt = (value: unknown, path: readonly string[]): unknown =>
  path.reduce(
    (parent, key) =>
      typeof parent === "object" && parent && Object.hasOwn(parent, key)
        ? (parent as { [key: string]: unknown })[key]
        : undefined,
    value,
  );

/** The keys of a parameter's name: `page[size]` is the field `size` of `page`. */
export const keysOf = (name: string): string[] => name.split(/[[\]]+/).filter(Boolean);

/** A parameter's value by its name, which may name a field of an object parameter. */
export const parameterAt = (values: unknown, name: string): unknown =>
  valueAt(values, [name]) ?? valueAt(values, keysOf(name));

/** A copy of `target` with another value at a path. */
export const withValue = (target: unknown, [key, ...rest]: readonly string[], value: unknown): unknown =>
  key === undefined
    ? value
    : { ...(target as object), [key]: withValue(valueAt(target, [key]), rest, value) };
