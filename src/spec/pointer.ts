export const escapeKey = (key: string): string => key.replaceAll("~", "~0").replaceAll("/", "~1");

export const unescapeKey = (step: string): string => step.replaceAll("~1", "/").replaceAll("~0", "~");

/** A key as one step of a `$ref`, which is a URI and so is percent-decoded when read. */
export const refStep = (key: string): string => escapeKey(key).replaceAll("%", "%25");

export function decodePercent(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // Real specs leave a literal % unescaped.
    return text;
  }
}

/** The value that a `$ref`'s fragment (with no `#`) points at. */
export function valueAt(root: unknown, fragment: string): unknown {
  let value = root;
  for (const step of fragment.split("/").slice(1)) {
    const key = unescapeKey(decodePercent(step));
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = Reflect.get(value, key);
  }
  return value;
}

/** Assignment that keeps a key called `__proto__` as data. */
export function setKey(object: object, key: string, value: unknown): void {
  if (key !== "__proto__") Reflect.set(object, key, value);
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}
