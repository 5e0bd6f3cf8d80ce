/**
 * Changes to placeholder data: a deep partial, in which any part may be a function of the placeholder value.
 * For a list, an array sets the length and changes each item, and one item's override changes them all.
 */
export type Override<T> = ((placeholder: T, index: number) => T) | Partially<T>;

type Partially<T> = T extends Blob | Date
  ? T
  : T extends readonly (infer Item)[]
    ? readonly Override<Item>[] | (Item extends object ? Partially<Item> : never)
    : T extends object
      ? { [Key in keyof T]?: Override<T[Key]> }
      : T;

/** What the user can say about the placeholder data of one operation. */
export interface PlaceholderOptions<D> {
  /** The length of the response's list. */
  count?: number | undefined;
  /** Replaces any part of the placeholder data: a deep partial, or a function of the data. */
  placeholder?: Override<D> | undefined;
}

export const isPlain = (value: unknown): value is { [key: string]: unknown } =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** `index` is the place in the nearest list. */
export function applyOverride(value: unknown, override: unknown, index = 0): unknown {
  if (override === undefined) return value;
  if (typeof override === "function") return override(value, index);
  if (Array.isArray(override)) {
    const items = Array.isArray(value) ? value : [];
    return override.map((each, at) => applyOverride(items[at % items.length], each, at));
  }
  if (!isPlain(override)) return override;
  if (Array.isArray(value)) return value.map((item, at) => applyOverride(item, override, at));
  const base = isPlain(value) ? value : {};
  const changes = Object.entries(override).map(([key, each]) => [key, applyOverride(base[key], each, index)]);
  return { ...base, ...Object.fromEntries(changes) };
}
