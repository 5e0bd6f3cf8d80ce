// The shapes that version 0.1 generated do not say where a main list is, and give their options by position.
import { unwrap } from "../placeholder/list.js";
import { isPlain } from "../placeholder/override.js";
import { type Shape, tagOf } from "../placeholder/shape.js";

const LIST_NAME =
  /^(items|data|results?|records|values?|content|list|entries|edges|nodes|rows|elements|hits)$/i;
const SIDE_LIST = /^_?(errors?|warnings|messages|links|included|facets)$/i;

function guessListPath(shape: Shape, depth = 0): string[] | undefined {
  const root = unwrap(shape);
  if (tagOf(root) === "list") return [];
  if (!isPlain(root) || depth > 2) return undefined;
  const fields = Object.entries(root as { [key: string]: Shape }).filter(([key]) => !SIDE_LIST.test(key));
  // What has an identity is a resource, and its lists are only parts of it.
  if (fields.some(([key]) => /^(_?id|uuid|name|title)$/.test(key))) return undefined;
  const lists = fields.filter(([, field]) => tagOf(unwrap(field)) === "list").map(([key]) => key);
  const key =
    lists.find((name) => LIST_NAME.test(name)) ??
    (lists.length === 1 && fields.length < 10 ? lists[0] : undefined);
  if (key !== undefined) return [key];
  for (const [name, field] of fields) {
    const inner =
      (LIST_NAME.test(name) || name === "_embedded" || fields.length === 1) &&
      guessListPath(field, depth + 1);
    if (inner) return [name, ...inner];
  }
  return undefined;
}

/** One function for each named schema, since the placeholder finds cycles by identity. */
const namedShapes = /* @__PURE__ */ new WeakMap<() => Shape, () => Shape>();

function withNamedOptions(shape: Shape): Shape {
  if (typeof shape === "function") {
    if (!namedShapes.has(shape)) namedShapes.set(shape, () => withNamedOptions(shape()));
    return namedShapes.get(shape) as Shape;
  }
  if (isPlain(shape))
    return Object.fromEntries(Object.entries(shape).map(([key, field]) => [key, withNamedOptions(field)]));
  if (!Array.isArray(shape)) return shape;
  const [tag, first, ...rest] = shape;
  if (tag === "count" && typeof first === "number")
    return [tag, { from: first, step: rest[0] ?? 1, to: rest[1] }];
  if (tag === "tuple") return [tag, ...[first, ...rest].map(withNamedOptions)];
  if (tag === "optional" || tag === "nullable") return [tag, withNamedOptions(first)];
  if (tag !== "list") return shape;
  const [length, min, max] = rest;
  return [tag, withNamedOptions(first), typeof length === "number" ? { length, min, max } : length];
}

/**
 * A response's shape from any version, as today's generator writes it.
 * @deprecated Only the output of version 0.1 needs this.
 */
export function upgradeShape(older: Shape): Shape {
  const shape = withNamedOptions(older);
  const list = guessListPath(shape);
  return list?.length ? ["envelope", shape, { list }] : shape;
}
