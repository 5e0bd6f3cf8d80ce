import { isPlain } from "../../../placeholder/override.js";

/**
 * Returns a getter for `value` that calls `onRead` as soon as anything could have been learnt from it. Holding
 * plain data, as `const { data } = useX()` does, is not reading it; looking inside is.
 */
export function trackReads(value: unknown, onRead: () => void): () => unknown {
  if (!Array.isArray(value) && !isPlain(value)) {
    // A primitive cannot be watched, and a proxy would break the methods of a Date, Map or Blob.
    return () => {
      onRead();
      return value;
    };
  }
  const traps = (["get", "has", "ownKeys", "getOwnPropertyDescriptor"] as const).map((name) => [
    name,
    (target: object, key: string): unknown => {
      onRead();
      return Reflect[name](target, key);
    },
  ]);
  const proxy = new Proxy(value, Object.fromEntries(traps));
  return () => proxy;
}
