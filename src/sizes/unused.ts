// Which entries of `sizes.json` have no effect. The file is edited by hand, and outlives changes to the spec.
import { didYouMean } from "../config/suggest.js";
import { runtimeShapeOf } from "../generators/skeletons/runtime-shape.js";
import { groupBy } from "../model/lists.js";
import { ShapeBuilder } from "../model/placeholder/shape-builder.js";
import type { Operation } from "../model/types.js";
import type { Shape } from "../runtime/placeholder/shape.js";
import {
  childrenOf,
  EACH,
  MAX_PATH_LENGTH,
  type SizesByOperation,
  type SizesByPath,
  sizesKeyOf,
} from "../runtime/placeholder/typical-sizes.js";
import type { WarnOfSizes } from "./file.js";

export function responseShapeOf(operation: Operation, builder: ShapeBuilder): Shape {
  const shape = builder.response(operation);
  builder.finish();
  return runtimeShapeOf(shape);
}

/** The part of a shape at a path such as `$.items[*].name`. The shape itself is at `start`. */
export function shapeAt(shape: Shape, path: string, start = "$"): Shape | undefined {
  if (path === start) return shape;
  if (!path.startsWith(start) || path.length > MAX_PATH_LENGTH) return undefined;
  return childrenOf(shape)
    .map(([step, child]) => shapeAt(child, path, start + step))
    .find((found) => found !== undefined);
}

function whyUnused(shape: Shape, sizes: SizesByPath, path: string): string | undefined {
  const part = shapeAt(shape, path);
  if (part === undefined) return "the response has no such field";
  const [step = EACH] = childrenOf(part)[0] ?? [];
  if (step !== EACH && sizes[path] !== null) return "that is an object, which has no length";
  const list = path.slice(0, Math.max(0, path.lastIndexOf(EACH)));
  return list && sizes[list] === undefined ? `its list "${list}" has no length` : undefined;
}

/** `unfiltered` gives all operations of the spec: the entries of those that a filter left out are no mistake. */
export function warnOfUnusedSizes(
  all: SizesByOperation,
  operations: Operation[],
  unfiltered: () => Operation[],
  warn: WarnOfSizes,
): void {
  const builder = new ShapeBuilder("placeholder");
  const byKey = groupBy(operations, sizesKeyOf);
  let specKeys: Set<string> | undefined;
  for (const [key, sizes] of Object.entries(all)) {
    const shapes = byKey.get(key)?.map((operation) => responseShapeOf(operation, builder));
    if (!shapes) {
      specKeys ??= new Set(unfiltered().map(sizesKeyOf));
      if (!specKeys.has(key)) warn(`"${key}" matches no operation.${didYouMean(key, specKeys)}`);
      continue;
    }
    for (const path of Object.keys(sizes)) {
      const reasons = shapes.map((shape) => whyUnused(shape, sizes, path));
      if (reasons.every(Boolean)) warn(`"${path}" of "${key}" is not used, because ${reasons[0]}.`);
    }
  }
}
