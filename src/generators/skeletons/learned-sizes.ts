import type { Shape } from "../../runtime/placeholder/shape.js";
import { MAX_ROWS } from "../../runtime/placeholder/silhouette.js";
import {
  childrenOf,
  EACH,
  MAX_PATH_LENGTH,
  type SizesByPath,
} from "../../runtime/placeholder/typical-sizes.js";

/** A silhouette that tells nothing, so that the part is guessed. */
const UNKNOWN = "true";

function printAt(shape: Shape, sizes: SizesByPath, outerPaths: string[], path: string): string {
  const paths = outerPaths.filter((each) => each.startsWith(path));
  if (paths.length === 0 || path.length > MAX_PATH_LENGTH) return UNKNOWN;
  const size = sizes[path];
  if (size === null) return "null";
  const children = childrenOf(shape);
  if (children.length === 0) return `${size ?? UNKNOWN}`;
  const parts = children.map(([step, child]) => printAt(child, sizes, paths, path + step));
  if (children[0]?.[0] !== EACH)
    return parts.every((part) => part === UNKNOWN) ? UNKNOWN : `[${parts.join(", ")}]`;
  if (size === undefined) return UNKNOWN;
  return size === 0 ? "[]" : `Array(${Math.min(size, MAX_ROWS)}).fill(${parts[0]})`;
}

/** The source of the silhouette that has an operation's sizes; `undefined` if the shape has none of their paths. */
export function printSilhouette(shape: Shape, sizes: SizesByPath): string | undefined {
  const source = printAt(shape, sizes, Object.keys(sizes), "$");
  // Wrapped like text, as the usual layout would give each number a line.
  return source === UNKNOWN ? undefined : source.replace(/(?=.{97})(.{1,96}) /g, "$1\n  ");
}
