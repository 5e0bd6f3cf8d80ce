import { isSized, mayBeMissing, type Shape, tagOf } from "./shape.js";

/** A shape without the wrappers that only name it, size it or make it optional. */
export function unwrap(shape: Shape): Shape {
  if (typeof shape === "function") return unwrap(shape());
  return mayBeMissing(shape) || isSized(shape) ? unwrap(shape[1]) : shape;
}

/** The keys that lead to a response's main list: none for a bare list, `undefined` for a single resource. */
export function mainListKey(shape: Shape): string[] | undefined {
  const root = unwrap(shape);
  if (tagOf(root) === "list") return [];
  return Array.isArray(root) && root[0] === "envelope" ? root[2].list : undefined;
}

/** The main list in data of that shape. */
export function mainListOf(shape: Shape, data: unknown): unknown[] | undefined {
  const list = mainListKey(shape)?.reduce((value, key) => (value as { [key: string]: unknown })?.[key], data);
  return Array.isArray(list) ? list : undefined;
}
