import { isPlain } from "./override.js";
import { mayBeMissing, type Shape, tagOf } from "./shape.js";

const LIST_NAME =
  /^(items|data|results?|records|values?|content|list|entries|edges|nodes|rows|elements|hits)$/i;
const SIDE_LIST = /^_?(errors?|warnings|messages|links|included|facets)$/i;

/** A shape without the wrappers that only name it or make it optional. */
function unwrap(shape: Shape): Shape {
  if (typeof shape === "function") return unwrap(shape());
  return mayBeMissing(shape) ? unwrap(shape[1]) : shape;
}

const isList = (shape: Shape): boolean => tagOf(shape) === "list";

/** The keys that lead to a response's main list: none for a bare list, `undefined` for a single resource. */
export function mainListKey(shape: Shape, depth = 0): string[] | undefined {
  const root = unwrap(shape);
  if (isList(root)) return [];
  if (Array.isArray(root) && root[0] === "envelope") return root[2].list;
  // The rest is for code that version 0.1 generated, whose shapes do not say.
  if (!isPlain(root) || depth > 2) return undefined;
  const fields = Object.entries(root as { [key: string]: Shape }).filter(([key]) => !SIDE_LIST.test(key));
  // What has an identity is a resource, and its lists are only parts of it.
  if (fields.some(([key]) => /^(_?id|uuid|name|title)$/.test(key))) return undefined;
  const lists = fields.filter(([, field]) => isList(unwrap(field))).map(([key]) => key);
  const key =
    lists.find((name) => LIST_NAME.test(name)) ??
    (lists.length === 1 && fields.length < 10 ? lists[0] : undefined);
  if (key !== undefined) return [key];
  for (const [name, field] of fields) {
    const inner =
      (LIST_NAME.test(name) || name === "_embedded" || fields.length === 1) && mainListKey(field, depth + 1);
    if (inner) return [name, ...inner];
  }
  return undefined;
}

/** The main list in data of that shape. */
export function mainListOf(shape: Shape, data: unknown): unknown[] | undefined {
  const list = mainListKey(shape)?.reduce((value, key) => (value as { [key: string]: unknown })?.[key], data);
  return Array.isArray(list) ? list : undefined;
}
