import { KINDS, type Kinds } from "./kinds.js";
import { mainListKey, mainListOf } from "./list.js";
import { applyOverride, type Override } from "./override.js";
import { boundsOf, countAt, type Shape } from "./shape.js";
import { serialOf } from "./text.js";

export type { Override };

export interface PlaceholderOptions<D = unknown> {
  /** The length of the main list: the response itself, or the list in its envelope. */
  count?: number | undefined;
  override?: Override<D> | undefined;
  kinds?: Kinds;
}

const MAIN_LENGTH = 5;
const INNER_LENGTH = 2;
/** The most values that one resource, or one item of the main list, gets for its optional parts. */
const BUDGET = 600;
const MAX_OPTIONAL_DEPTH = 5;

interface Plan {
  /** How many objects deep optional parts go, counted from the resource or list item. */
  depth: number;
  count: number | undefined;
  kinds: Kinds;
  /** How many values were built. Past `limit`, even required parts end. */
  size: number;
  limit: number;
}

function expand(root: Shape, plan: Plan): unknown {
  const open: Shape[] = [];
  const isOpen = (shape: Shape): boolean =>
    open.includes(shape) || (Array.isArray(shape) && shape[0] === "list" && isOpen(shape[1]));

  // `main` holds the keys that still lead to the main list, while the value is on the way there.
  const build = (shape: Shape, index: number, depth: number, seed: number, main?: string[]): unknown => {
    plan.size++;
    if (typeof shape === "number") return plan.kinds.text(shape, index, seed);
    if (typeof shape === "string") return plan.kinds[shape](index);
    if (typeof shape === "function") {
      // No finite value has a required reference to itself, so the third level is left empty.
      if (open.indexOf(shape) !== open.lastIndexOf(shape) || plan.size > plan.limit) return {};
      open.push(shape);
      const value = build(shape(), index, depth, seed, main);
      open.pop();
      return value;
    }
    if (!shape || shape === true) return shape;
    if (!isTagged(shape)) {
      const fields = Object.entries(shape).map(([key, field], at) => {
        const rest = main?.[0] === key ? main.slice(1) : undefined;
        return [key, build(field, index, rest ? depth : depth + 1, seed + at * 5, rest)];
      });
      return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
    }
    const isCut = (inner: Shape): boolean => !main && (depth > plan.depth || isOpen(inner));
    switch (shape[0]) {
      case "text":
        return build(shape[1], index, depth, seed);
      case "value":
        // Laid over nothing, a value is copied.
        return applyOverride(undefined, shape[1 + (index % (shape.length - 1))]);
      case "count":
        return countAt(shape, index);
      case "serial":
        return serialOf(shape[1], index);
      case "tuple":
        return (shape.slice(1) as Shape[]).map((item) => build(item, index, depth, seed));
      case "list": {
        const item = shape[1];
        const { length: usual, min = 0, max = Infinity } = boundsOf(shape);
        const wanted = main
          ? (plan.count ?? (usual || MAIN_LENGTH))
          : isCut(item)
            ? 0
            : usual || INNER_LENGTH;
        const length = Math.max(min, Math.min(wanted, max));
        return Array.from({ length }, (_, at) => build(item, at, depth, seed));
      }
      default:
        if (!isCut(shape[1])) return build(shape[1], index, depth, seed, main);
        return shape[0] === "nullable" ? null : undefined;
    }
  };
  return build(root, 0, 0, 0, mainListKey(root));
}

const isTagged = (shape: object): shape is Extract<Shape, readonly unknown[]> => Array.isArray(shape);

/** The deepest level at which one item fits the budget. Every item then gets the same fields. */
function fittingDepth(shape: Shape): number {
  for (let depth = MAX_OPTIONAL_DEPTH; depth > 1; depth--) {
    const plan: Plan = { depth, count: 1, kinds: KINDS, size: 0, limit: BUDGET };
    expand(shape, plan);
    if (plan.size <= BUDGET) return depth;
  }
  return 1;
}

/** Data of a shape. The same arguments give the same data everywhere. */
export function createPlaceholder<D = unknown>(shape: Shape, options: PlaceholderOptions<D> = {}): D {
  const { override, kinds = KINDS } = options;
  const count = mainListOf(shape, override)?.length ?? options.count;
  const limit = 20 * BUDGET * Math.max(count ?? 0, MAIN_LENGTH);
  return applyOverride(
    expand(shape, { depth: fittingDepth(shape), count, kinds, size: 0, limit }),
    override,
  ) as D;
}
