/** The value at a path of own keys, or `undefined`. */
export const valueAt = (value: unknown, path: readonly string[]): unknown =>
  path.reduce(
    (parent, key) =>
      typeof parent === "object" && parent && Object.hasOwn(parent, key)
        ? (parent as { [key: string]: unknown })[key]
        : undefined,
    value,
  );
