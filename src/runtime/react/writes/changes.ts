import { isJsonObject } from "../../client/scalars/leaves.js";
import { withOriginalDates } from "../../client/scalars/original-dates.js";
import { valueAt, withValue } from "../../query/value-at.js";

/** One value that differs. `undefined` stands for a field that is absent. */
export interface Change {
  path: string[];
  before: unknown;
  after: unknown;
  /** Set where it only came along with what the edit was made for, so that the server need not take it. */
  isIncidental?: boolean;
}

/** Whether two values would be sent alike: dates go by their time, and an `undefined` field is an absent one. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime());
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isEqual(item, b[index]));
  }
  if (!isJsonObject(a) || !isJsonObject(b)) return false;
  return Object.keys({ ...a, ...b }).every((key) => isEqual(valueAt(a, [key]), valueAt(b, [key])));
}

export const startsWith = (path: readonly string[], start: readonly string[]): boolean =>
  start.every((key, index) => key === path[index]);

/** Whether one path leads into the other. */
export const overlaps = (a: readonly string[], b: readonly string[]): boolean =>
  startsWith(a, b) || startsWith(b, a);

/** The smallest changes from one value to another. An array changes as a whole: its indexes may have moved on the server. */
export function changesBetween(before: unknown, after: unknown, path: string[] = []): Change[] {
  if (!isJsonObject(before) || !isJsonObject(after))
    return isEqual(before, after) ? [] : [{ path, before, after }];
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    changesBetween(valueAt(before, [key]), valueAt(after, [key]), [...path, key]),
  );
}

export const applyChanges = (target: unknown, changes: readonly Change[]): unknown =>
  changes.reduce((value, { path, before, after }) => {
    // A changed array also holds dates that the edit did not touch.
    const next = Array.isArray(after) ? withOriginalDates(after, before, valueAt(value, path)) : after;
    return withValue(value, path, next);
  }, target);

/** Whether a value no longer has what a change was made on. */
export const conflictsWith = (value: unknown, { path, before }: Change): boolean =>
  !isEqual(valueAt(value, path), before);
