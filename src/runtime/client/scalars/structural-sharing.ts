import { getOwn } from "../request/serialize.js";
import { textOfDate } from "./dates.js";
import { type Fields, mapChildren } from "./leaves.js";

const isPlain = (value: unknown): value is Fields =>
  Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);

/** TanStack Query's `replaceEqualDeep`, but comparing dates by value. The original treats every new `Date` as a change. */
export function replaceEqualDeepWithDates(before: unknown, after: unknown): unknown {
  if (before === after) return before;
  if (before instanceof Date && after instanceof Date)
    return textOfDate(before) === textOfDate(after) ? before : after;
  if (!isPlain(before) || !isPlain(after) || Array.isArray(before) !== Array.isArray(after)) return after;
  const shared = mapChildren(after, (child, key) =>
    replaceEqualDeepWithDates(getOwn(before, key), child),
  ) as Fields;
  const keys = Object.keys(shared);
  const isSame =
    keys.length === Object.keys(before).length &&
    keys.every((key) => Object.hasOwn(before, key) && before[key] === shared[key]);
  return isSame ? before : shared;
}
