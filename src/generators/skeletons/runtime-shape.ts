import { NamedShape, type ShapeNode } from "../../model/placeholder/shape-builder.js";
import type { Shape } from "../../runtime/placeholder/shape.js";
import { isObject } from "../../spec/types.js";

const converted = new WeakMap<NamedShape, Shape>();

function convert(part: unknown): unknown {
  if (part instanceof NamedShape)
    return () => {
      if (!converted.has(part)) converted.set(part, runtimeShapeOf(part.shape));
      return converted.get(part);
    };
  if (Array.isArray(part)) return part.map(convert);
  return isObject(part)
    ? Object.fromEntries(Object.entries(part).map(([key, each]) => [key, convert(each)]))
    : part;
}

/** A shape as the runtime would get it from `shapes.ts`, for using the runtime's functions while generating. */
export const runtimeShapeOf = (shape: ShapeNode): Shape => convert(shape) as Shape;
