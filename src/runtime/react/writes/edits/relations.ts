// A relation is often read as an object, and written as its id.
import { isJsonObject } from "../../../client/scalars/leaves.js";
import { valueAt, withValue } from "../../../query/value-at.js";
import { type Change, isEqual, startsWith } from "../changes.js";
import { type EditRules, RELATION_ID } from "../edit-rules.js";

/** The value at a path, in which an array stands for each of its items. An id in place of its object stays as it is. */
export function pluck(value: unknown, path: readonly string[]): unknown {
  if (path.length > 0 && Array.isArray(value)) return value.map((item) => pluck(item, path));
  return path.length > 0 && isJsonObject(value)
    ? pluck(valueAt(value, path.slice(0, 1)), path.slice(1))
    : value;
}

/** Where an edit swaps `owner` and leaves `owner_id` alone, sets that too. */
export function withLinkedIds(
  current: unknown,
  next: unknown,
  { root = [], linked = {} }: EditRules,
): unknown {
  return Object.entries(linked).reduce((value, [name, source]) => {
    const path = [...root, name];
    const [before, after] = [current, next].map((each) => pluck(valueAt(each, root), source));
    const isSwapped = !isEqual(before, after) && isEqual(valueAt(current, path), valueAt(next, path));
    return isSwapped ? withValue(value, path, after ?? null) : value;
  }, next);
}

/** The relations that an edit sets to an object with no id, which would be sent as no relation at all. */
export function findRelationsWithoutId(current: unknown, next: unknown, rules: EditRules): string[][] {
  return Object.values({ ...rules.derived, ...rules.linked }).flatMap(([name = "", ...id]) => {
    const path = [...(rules.root ?? []), name];
    const value = valueAt(next, path);
    const lacksId = [value ?? []].flat().some((item) => pluck(item, id) == null);
    return lacksId && !isEqual(value, valueAt(current, path)) ? [path] : [];
  });
}

/** True for a path such as `owner.name` if the new owner's id is sent in another field, such as `ownerId`. */
export const isRelationSentById = (path: string[], next: unknown, sent: Change[]): boolean =>
  path.some((_key, at) => {
    const resource = valueAt(next, path.slice(0, at + 1));
    const id = typeof resource === "object" ? pluck(resource, ["id"]) : undefined;
    return id !== undefined && sent.some(({ after }) => isEqual(after, id));
  });

export const isRelationId = (path: string[], { root = [] }: EditRules): boolean =>
  path.length > root.length + 1 && RELATION_ID.test(path.at(-1) as string);

/** True for a path such as `owner.name` if `owner.id` changes too. The server needs only the id. */
export const isSiblingOfChangedId = (path: string[], changes: Change[], rules: EditRules): boolean =>
  changes.some(
    ({ path: id }) =>
      isRelationId(id, rules) &&
      startsWith(path, id.slice(0, -1)) &&
      !(isRelationId(path, rules) && path.length === id.length),
  );
