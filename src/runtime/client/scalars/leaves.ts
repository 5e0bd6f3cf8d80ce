export type Fields = { [key: string]: unknown };

/** An object that JSON would write field by field, or a write's variables, whose hidden `toJSON` is for persisters. */
export const isJsonObject = (value: unknown): value is Fields =>
  Object.prototype.toString.call(value) === "[object Object]" &&
  (typeof (value as Fields).toJSON !== "function" ||
    Object.getOwnPropertyDescriptor(value, "toJSON")?.enumerable === false);

/** A list or object with each of its values changed; the same one if none differs. Anything else stays. */
export function mapChildren(value: unknown, change: (child: unknown, key: string) => unknown): unknown {
  if (!Array.isArray(value) && !isJsonObject(value)) return value;
  let copy: unknown[] | Fields | undefined;
  for (const [key, child] of Object.entries(value)) {
    const changed = change(child, key);
    if (Object.is(changed, child)) continue;
    copy ??= Array.isArray(value) ? [...value] : { ...value };
    // The copy has this key as its own, so even `__proto__` is only a field.
    (copy as Fields)[key] = changed;
  }
  return copy ?? value;
}

/** Changes everything in a value that is no list or object. `key` is the name that a leaf has in its parent. */
export const mapLeaves = (
  value: unknown,
  change: (leaf: unknown, key: string) => unknown,
  key = "",
): unknown =>
  Array.isArray(value) || isJsonObject(value)
    ? mapChildren(value, (child, name) => mapLeaves(child, change, name))
    : change(value, key);
