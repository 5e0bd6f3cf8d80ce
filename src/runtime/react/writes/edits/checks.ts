import { present } from "../../../client/request/serialize.js";
import type { Variables } from "../../../client/types.js";
import { valueAt } from "../../../query/value-at.js";
import { applyChanges, type Change, changesBetween, isEqual, isFields, overlaps } from "../changes.js";
import type { EditRules } from "../edit-rules.js";
import { pluck, sentPath, writable, writableChanges } from "./body.js";

const listed = (paths: string[][]): string => paths.map((path) => path.join(".")).join(", ");

/** The changed paths that the write has no place for. */
export const droppedPaths = (current: unknown, next: unknown, rules: EditRules): string[][] =>
  changesBetween(current, next)
    .filter((change) => writableChanges(current, applyChanges(current, [change]), rules).length === 0)
    .map(({ path }) => path);

/** Whether a path lies in an embedded resource that the edit swaps for another, whose id is sent. */
const isSentById = (path: string[], next: unknown, changes: Change[]): boolean =>
  path.some((_key, at) => {
    const id = pluck(next, [...path.slice(0, at + 1), "id"]);
    return id !== undefined && changes.some(({ after }) => isEqual(after, id));
  });

/**
 * Why an edit from `current` to `next` cannot be saved as it was meant; nothing when it can. `earlier` are versions
 * that a form may have copied: a value from one of them is outdated, and no change that anyone meant.
 */
export function whyEditCannotBeSent(
  current: unknown,
  next: unknown,
  rules: EditRules,
  { queryParams, headers }: Variables,
  earlier: Iterable<unknown>,
): string | undefined {
  if (rules.refusal) return rules.refusal;
  if (isEqual(current, next)) return undefined;
  const mismatched = (paths: string[][]): string[][] =>
    (rules.mismatched ?? []).filter((each) => paths.some((path) => overlaps(path, each)));
  const misfits = mismatched(changesBetween(current, next).map((change) => sentPath(change, rules)));
  if (misfits.length > 0) return `the write takes ${listed(misfits)} in another shape than the read gives`;

  const changes = writableChanges(current, next, rules);
  const isMissed = (path: string[]): boolean =>
    !!rules.unwritable?.some((each) => overlaps(path, each)) &&
    !isSentById(path, next, changes) &&
    ![...earlier].some((version) => isEqual(valueAt(version, path), valueAt(next, path)));
  const lost = droppedPaths(current, next, rules).filter((path) => changes.length === 0 || isMissed(path));
  if (lost.length > 0 || changes.length === 0) return `the write cannot change ${listed(lost)}`;

  const narrowing = present({ ...queryParams, ...headers }).find(([name]) => rules.narrowing?.includes(name));
  const body = writable(next, rules);
  const isComposite = (value: unknown): boolean => Array.isArray(value) || isFields(value);
  if (narrowing && changes.some((change) => isComposite(valueAt(body, sentPath(change, rules))))) {
    return `with "${narrowing[0]}" the read may give only part of what the write would replace`;
  }
  return undefined;
}
