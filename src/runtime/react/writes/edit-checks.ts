import { present } from "../../client/serialize.js";
import type { Variables } from "../../client/types.js";
import { valueAt } from "../../query/value-at.js";
import { applyChanges, changesBetween, isEqual, isFields, overlaps } from "./changes.js";
import { sentPath, writable, writableChanges } from "./edit-body.js";
import type { EditRules } from "./edit-rules.js";

const listed = (paths: string[][]): string => paths.map((path) => path.join(".")).join(", ");

/** The changed paths that the write has no place for. */
export const droppedPaths = (current: unknown, next: unknown, rules: EditRules): string[][] =>
  changesBetween(current, next)
    .filter((change) => writableChanges(current, applyChanges(current, [change]), rules).length === 0)
    .map(({ path }) => path);

/** Why an edit from `current` to `next` cannot be saved as it was meant; nothing when it can. */
export function objectionTo(
  current: unknown,
  next: unknown,
  rules: EditRules,
  { queryParams, headers }: Variables,
): string | undefined {
  if (rules.refusal) return rules.refusal;
  if (isEqual(current, next)) return undefined;
  const mismatched = (paths: string[][]): string[][] =>
    (rules.mismatched ?? []).filter((each) => paths.some((path) => overlaps(path, each)));
  const misfits = mismatched(changesBetween(current, next).map((change) => sentPath(change, rules)));
  if (misfits.length > 0) return `the write takes ${listed(misfits)} in another shape than the read gives`;

  const sent = writableChanges(current, next, rules).map((change) => sentPath(change, rules));
  if (sent.length === 0) return `the write cannot change ${listed(droppedPaths(current, next, rules))}`;

  const narrowing = present({ ...queryParams, ...headers }).find(([name]) => rules.narrowing?.includes(name));
  const body = writable(next, rules);
  const isComposite = (value: unknown): boolean => Array.isArray(value) || isFields(value);
  if (narrowing && sent.some((path) => isComposite(valueAt(body, path)))) {
    return `with "${narrowing[0]}" the read may give only part of what the write would replace`;
  }
  return undefined;
}
