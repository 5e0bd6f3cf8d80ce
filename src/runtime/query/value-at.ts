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

/** A copy of `target` with the value at a path replaced, or removed by `undefined`. Missing parents are made. */
export function withValue(target: unknown, path: readonly string[], value: unknown): unknown {
  const [key, ...rest] = path;
  if (key === undefined) return value;
  if (valueAt(target, path) === value) return target;
  const child = withValue(valueAt(target, [key]), rest, value);
  if (Array.isArray(target)) return target.map((item, index) => (String(index) === key ? child : item));
  const copy = { ...(typeof target === "object" ? target : {}), [key]: child };
  if (child === undefined) delete copy[key];
  return copy;
}
