import { KINDS, type Kinds } from "./kinds.js";
import { mainListKey, mainListOf } from "./list.js";
import { applyOverride, type Override } from "./override.js";
import { type CountSteps, isComposite, type ListBounds, mayBeMissing, type Shape, tagOf } from "./shape.js";
import { ABSENT, isMap, type Silhouette } from "./silhouette.js";
import { SHORTEST_TEXT, serialOf } from "./text.js";

export type { Override };

export interface CreateOptions<D = unknown> {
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
/** The values of a whole placeholder, past which inner lists end. The items of the main list get equal shares. */
const TOTAL_BUDGET = 20_000;
/** By how many values required parts may exceed that. Only a dense graph of required references gets so far. */
const MAX_EXCESS = 12_000;
/** This much text costs as much as one more value. */
const CHARACTERS_PER_VALUE = 100;
const MAX_OPTIONAL_DEPTH = 5;
/** More text than this fills any screen. */
const MAX_TEXT_LENGTH = 10_000;
const MAX_EMAIL_LENGTH = 64;

interface Plan extends Omit<CreateOptions, "override"> {
  /** How many objects deep optional parts go, counted from the resource or list item. */
  depth: number;
  kinds: Kinds;
  /** How many values were built. */
  size: number;
  /** The size at which inner lists end, and by how much more even required parts do. */
  limit: number;
  excess: number;
}

function expand(root: Shape, plan: Plan): unknown {
  const total = plan.limit;
  const open: Shape[] = [];
  const isOpen = (shape: Shape): boolean =>
    open.includes(shape) || (Array.isArray(shape) && shape[0] === "list" && isOpen(shape[1]));

  /** Up to `length` items, and at least `min`. Each row of the main list gets its own share of the budget. */
  function buildItems<T>(length: number, min: number, isMain: boolean, itemAt: (at: number) => T): T[] {
    const items: T[] = [];
    while (items.length < length && (isMain || items.length < Math.max(min, 1) || plan.size < plan.limit)) {
      if (isMain) plan.limit = plan.size + Math.max(BUDGET, total / length);
      items.push(itemAt(items.length));
    }
    return items;
  }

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
    const length = typeof seen === "number" && seen >= 0 ? Math.min(seen, MAX_TEXT_LENGTH) : undefined;
    plan.size += 1 + Math.floor((length ?? 0) / CHARACTERS_PER_VALUE);
    if (typeof shape === "number")
      return length === 0
        ? ""
        : plan.kinds.text(Math.max(length ?? shape, Math.min(shape, SHORTEST_TEXT)), index, seed);
    if (shape === "email" && length)
      return `${plan.kinds.email(index)}`.padStart(Math.min(length, MAX_EMAIL_LENGTH), "a");
    if (typeof shape === "string") return plan.kinds[shape](index);
    if (typeof shape === "function") {
      // No finite value has a required reference to itself, so the third level is left empty.
      if ((!parts && open.indexOf(shape) !== open.lastIndexOf(shape)) || plan.size > plan.limit + plan.excess)
        return {};
      open.push(shape);
      const value = build(shape(), seen, index, depth, seed, main);
      open.pop();
      return value;
    }
    if (!shape || shape === true) return shape;
    if (!isTagged(shape)) {
      if (parts && isMap(shape)) {
        const entryAt = (at: number): [string, unknown] => [
          `key${at + 1}`,
          build(shape.key1 as Shape, parts[at], index, depth + 1, seed + at * 5),
        ];
        return Object.fromEntries(
          buildItems(parts.length, 0, false, entryAt).filter(([, value]) => value !== undefined),
        );
      }
      const entries = Object.entries(shape);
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
        return buildItems(Math.floor(Math.max(min, Math.min(wanted, max))), min, !!main, (at) =>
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
    const plan: Plan = { depth, count: 1, kinds: KINDS, size: 0, limit: BUDGET, excess: 0 };
    expand(shape, plan);
    if (plan.size <= BUDGET) return depth;
  }
  return 1;
}

/** Data of a shape. The same arguments give the same data everywhere. */
export function createPlaceholder<D = unknown>(shape: Shape, options: CreateOptions<D> = {}): D {
  const { override, kinds = KINDS } = options;
  const count = mainListOf(shape, override)?.length ?? options.count;
  const budget = { size: 0, limit: TOTAL_BUDGET, excess: MAX_EXCESS };
  const data = expand(shape, { ...options, depth: fittingDepth(shape), count, kinds, ...budget });
  return applyOverride(options.convert?.(data) ?? data, override) as D;
}
