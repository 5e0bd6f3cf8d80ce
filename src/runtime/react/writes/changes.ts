import { isJsonObject } from "../../client/scalars/leaves.js";
import { withOriginalDates } from "../../client/scalars/original-dates.js";
import { valueAt, withValue } from "../../query/value-at.js";

/** One value that differs. `undefined` stands for a field that is absent. */
export interface Change {
  path: string[];
  before: unknown;
  after: unknown;
  /** Set on a change that the user did not intend, such as a new `updatedAt`. It is no error if the server ignores it. */
  isIncidental?: boolean;
}

export const keysOfEither = (a: unknown, b: unknown): string[] =>
  Object.keys({ ...(a as object), ...(b as object) });

/** Deep equality as in JSON: dates are compared by their time, and an `undefined` field equals an absent one. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime());
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isEqual(item, b[index]));
  }
  if (!isJsonObject(a) || !isJsonObject(b)) return false;
  return keysOfEither(a, b).every((key) => isEqual(valueAt(a, [key]), valueAt(b, [key])));
}

export const isBlank = (value: unknown): boolean =>
  typeof value === "string" ? !value.trim() : value == null || isEqual(value, []) || isEqual(value, {});

export const isComposite = (value: unknown): boolean => Array.isArray(value) || isJsonObject(value);

export const startsWith = (path: readonly string[], start: readonly string[]): boolean =>
  start.every((key, index) => key === path[index]);

/** True if the paths are equal, or one is a prefix of the other. */
export const overlaps = (a: readonly string[], b: readonly string[]): boolean =>
  startsWith(a, b) || startsWith(b, a);

export const overlapsAny = (changes: readonly Change[], { path }: Pick<Change, "path">): boolean =>
  changes.some((each) => overlaps(each.path, path));

/** The smallest changes from one value to another. An array changes as a whole: its indexes may have moved on the server. */
export function changesBetween(before: unknown, after: unknown, path: string[] = []): Change[] {
  if (!isJsonObject(before) || !isJsonObject(after))
    return isEqual(before, after) ? [] : [{ path, before, after }];
  return keysOfEither(before, after).flatMap((key) =>
    changesBetween(valueAt(before, [key]), valueAt(after, [key]), [...path, key]),
  );
}

export const applyChanges = (target: unknown, changes: readonly Change[]): unknown =>
  changes.reduce((value, { path, before, after }) => {
    // A changed array also holds dates that the edit did not touch.
    const next = Array.isArray(after) ? withOriginalDates(after, before, valueAt(value, path)) : after;
    return withValue(value, path, next);
  }, target);

export const revertChanges = (target: unknown, changes: readonly Change[]): unknown =>
  changes.reduceRight((value, { path, before }) => withValue(value, path, before), target);

/** True if the field changed since the edit. */
export const hasChangedSinceEdit = (value: unknown, { path, before }: Change): boolean =>
  !isEqual(valueAt(value, path), before);

/** True if both values have the same types along a path. False where one has an id and the other the expanded object. */
export function hasSameTypesAlong(copy: unknown, original: unknown, path: readonly string[]): boolean {
  if (copy == null || original == null) return true;
  if (typeof copy !== typeof original) return false;
  const [key = Array.isArray(copy) ? "0" : undefined, ...rest] = path;
  return key === undefined || hasSameTypesAlong(valueAt(copy, [key]), valueAt(original, [key]), rest);
}
