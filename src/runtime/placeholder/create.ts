import { KINDS, type Kinds } from "./kinds.js";
import { mainListKey, mainListOf } from "./list.js";
import { applyOverride, type Override } from "./override.js";
import { type CountSteps, isComposite, type ListBounds, mayBeMissing, type Shape, tagOf } from "./shape.js";
import { ABSENT, isMap, type Silhouette } from "./silhouette.js";
import { SHORTEST_TEXT, serialOf } from "./text.js";

export type { Override };

export interface PlaceholderOptions<D = unknown> {
  /** The length of the main list: the response itself, or the list in its envelope. */
  count?: number | undefined;
  override?: Override<D> | undefined;
  kinds?: Kinds;
  /** Makes the data that a list has at this place. */
  index?: number;
  /** Gives the data its dates and 64-bit integers, before `override` sees it. */
  convert?: ((data: unknown) => unknown) | undefined;
  /** The sizes to give the data, where `count` and `override` leave them open. */
  silhouette?: Silhouette | undefined;
  /** Has the last word on the length of each list that `count` and `override` leave open. */
  resize?: (length: number, list: { isMain: boolean; isGuess: boolean }) => number;
}

const MAIN_LENGTH = 5;
const INNER_LENGTH = 2;
/** The most values that one resource, or one item of the main list, gets for its optional parts. */
const BUDGET = 600;
const MAX_OPTIONAL_DEPTH = 5;
/** More text than this fills any screen. */
const MAX_TEXT_LENGTH = 10_000;
const MAX_EMAIL_LENGTH = 64;

interface Plan extends Omit<PlaceholderOptions, "override"> {
  /** How many objects deep optional parts go, counted from the resource or list item. */
  depth: number;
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
  const build = (
    shape: Shape,
    seen: Silhouette | undefined,
    index: number,
    depth: number,
    seed: number,
    main?: string[],
  ): unknown => {
    const isCounted = main && plan.count !== undefined;
    const parts = Array.isArray(seen) ? seen : undefined;
    const isCut = (inner: Shape): boolean => !main && !parts && (depth > plan.depth || isOpen(inner));
    // Only what the shape marks may be missing, whatever was seen: that may be another member of a union.
    if (mayBeMissing(shape)) {
      const inner = shape[1];
      const wasMissing = seen === null || seen === ABSENT || (seen === 0 && tagOf(inner) !== "text");
      if ((isCounted || !wasMissing) && !(isComposite(inner) && isCut(inner)))
        return build(inner, seen, index, depth, seed, main);
      return shape[0] === "nullable" ? null : undefined;
    }
    plan.size++;
    const length = typeof seen === "number" && seen >= 0 ? Math.min(seen, MAX_TEXT_LENGTH) : undefined;
    if (typeof shape === "number")
      return length === 0
        ? ""
        : plan.kinds.text(Math.max(length ?? shape, Math.min(shape, SHORTEST_TEXT)), index, seed);
    if (shape === "email" && length)
      return `${plan.kinds.email(index)}`.padStart(Math.min(length, MAX_EMAIL_LENGTH), "a");
    if (typeof shape === "string") return plan.kinds[shape](index);
    if (typeof shape === "function") {
      // No finite value has a required reference to itself, so the third level is left empty.
      if ((!parts && open.indexOf(shape) !== open.lastIndexOf(shape)) || plan.size > plan.limit) return {};
      open.push(shape);
      const value = build(shape(), seen, index, depth, seed, main);
      open.pop();
      return value;
    }
    if (!shape || shape === true) return shape;
    if (!isTagged(shape)) {
      const entries =
        parts && isMap(shape)
          ? parts.map((_, at) => [`key${at + 1}`, shape.key1 as Shape] as const)
          : Object.entries(shape);
      // After a change of the spec, the fields that were seen are not these.
      const seenFields = parts?.length === entries.length ? parts : [];
      const fields = entries.map(([key, field], at) => {
        const rest = main?.[0] === key ? main.slice(1) : undefined;
        return [key, build(field, seenFields[at], index, rest ? depth : depth + 1, seed + at * 5, rest)];
      });
      return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
    }
    switch (shape[0]) {
      case "text": {
        const { min = 0, max = Infinity } = shape[2] ?? {};
        return build(
          shape[1],
          length === undefined || Math.max(min, Math.min(length, max)),
          index,
          depth,
          seed,
        );
      }
      case "value":
        // With no base value, `applyOverride` makes a deep copy.
        return applyOverride(undefined, shape[1 + (index % (shape.length - 1))]);
      case "count": {
        const { from, step, to = Infinity } = shape[1] as CountSteps;
        return Math.min(from + index * step, to);
      }
      case "serial":
        return serialOf(shape[1], index);
      case "tuple":
        return (shape.slice(1) as Shape[]).map((item) => build(item, true, index, depth, seed));
      case "list": {
        const item = shape[1];
        const { length: usual, min = 0, max = Infinity } = (shape[2] ?? {}) as ListBounds;
        const guess = parts?.length ?? (isCut(item) ? 0 : usual || (main ? MAIN_LENGTH : INNER_LENGTH));
        const wanted = isCounted
          ? (plan.count as number)
          : (plan.resize?.(guess, { isMain: !!main, isGuess: !parts }) ?? guess);
        return Array.from({ length: Math.max(min, Math.min(wanted, max)) }, (_, at) =>
          build(item, parts?.[at % parts.length], at, depth, seed),
        );
      }
      default:
        return build(shape[1], seen, index, depth, seed, main);
    }
  };
  return build(root, plan.silhouette, plan.index ?? 0, 0, 0, mainListKey(root));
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
  const data = expand(shape, { ...options, depth: fittingDepth(shape), count, kinds, size: 0, limit });
  return applyOverride(options.convert?.(data) ?? data, override) as D;
}
