import { isSized, mayBeMissing, type Shape, tagOf } from "./shape.js";
import type { Silhouette } from "./silhouette.js";

/** The rows of a list that was never seen. docs/measurements.md has the measurements that chose it. */
export const FIRST_GUESS = 3;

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

/** The length of the main list in a silhouette of that shape. */
export function rowCountOf(shape: Shape, silhouette: Silhouette | undefined): number | undefined {
  const keys = mainListKey(shape);
  if (!keys) return undefined;
  const root = unwrap(shape);
  let part: Shape = Array.isArray(root) && root[0] === "envelope" ? root[1] : root;
  let seen = silhouette;
  for (const key of keys) {
    // A silhouette holds an object's fields in the order of its shape.
    const fields = Object(unwrap(part));
    seen = Array.isArray(seen) ? seen[Object.keys(fields).indexOf(key)] : undefined;
    part = fields[key];
  }
  return Array.isArray(seen) ? seen.length : undefined;
}
