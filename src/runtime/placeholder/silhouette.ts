import { isPlain } from "./override.js";
import { mayBeMissing, type Shape } from "./shape.js";

/**
 * How large data was, and nothing of what it said. A number is a text's length, or `ABSENT`. An array holds a
 * list's items, a map's values, or an object's fields in the order of its shape. `true` tells nothing.
 */
export type Silhouette = number | null | true | Silhouette[];

export const ABSENT = -1;
/** More rows than this are far below the fold. */
export const MAX_ROWS = 200;
/** The values after these are drawn as on a first visit. */
const MAX_VALUES = 2000;

/** Chinese, Japanese, Korean and emoji take the room of two Latin letters. */
const WIDE = /[\u{2e80}-\u{1faff}]/gu;

/** A map's shape has invented keys. */
export const isMap = (shape: object): boolean =>
  "key1" in shape && Object.keys(shape).every((key) => /^key\d+$/.test(key));

export function silhouetteOf(root: Shape, data: unknown): Silhouette {
  let budget = MAX_VALUES;
  const takeEach = (shape: Shape, values: unknown[]): Silhouette =>
    values.slice(0, MAX_ROWS).map((value) => take(shape, value));

  function take(shape: Shape, value: unknown): Silhouette {
    if (typeof shape === "function") return take(shape(), value);
    const [tag, inner] = Array.isArray(shape) ? shape : [];
    if (budget-- < 0 || tag === "tuple") return true;
    if (tag === "list") return !Array.isArray(value) || takeEach(inner, value);
    if (tag === "envelope" || tag === "resource" || tag === "sized") return take(inner, value);
    if (isPlain(shape)) return !isPlain(value) || takeFields(shape as { [key: string]: Shape }, value);
    if (value == null) return value === null ? null : ABSENT;
    if (mayBeMissing(shape) || tag === "text") return take(inner, value);
    // Only free text has a length to note: that of an enum's value would give the value away.
    const isFree = typeof shape === "number" || shape === "email" || value === "";
    return isFree && typeof value === "string" ? value.replace(WIDE, "..").length : true;
  }

  const takeFields = (shape: { [key: string]: Shape }, value: { [key: string]: unknown }): Silhouette =>
    isMap(shape)
      ? takeEach(shape.key1 as Shape, Object.values(value))
      : Object.entries(shape).map(([key, field]) => take(field, value[key]));

  return take(root, data);
}
