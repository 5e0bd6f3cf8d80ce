import { type Outline, SharedOutline } from "../../model/placeholder/outline.js";
import type { Shape } from "../../runtime/placeholder/shape.js";
import { isObject } from "../../spec/types.js";

const converted = new WeakMap<SharedOutline, Shape>();

function convert(part: unknown): unknown {
  if (part instanceof SharedOutline)
    return () => {
      if (!converted.has(part)) converted.set(part, runtimeShapeOf(part.outline));
      return converted.get(part);
    };
  if (Array.isArray(part)) return part.map(convert);
  return isObject(part)
    ? Object.fromEntries(Object.entries(part).map(([key, each]) => [key, convert(each)]))
    : part;
}

/** An outline as the runtime would get it from `shapes.ts`, for using the runtime's functions while generating. */
export const runtimeShapeOf = (outline: Outline): Shape => convert(outline) as Shape;
