import { isFields } from "../../../client/scalars/leaves.js";
import { valueAt, withValue } from "../../../query/value-at.js";
import { type Change, changesBetween, isEqual, startsWith } from "../changes.js";
import type { EditRules } from "../edit-rules.js";

export const pick = (value: object, keys: readonly string[]): object =>
  Object.fromEntries(Object.entries(value).filter(([key]) => keys.includes(key)));

function without(value: unknown, path: readonly string[]): unknown {
  const [key, ...rest] = path;
  if (key === undefined) return undefined;
  if (Array.isArray(value)) return value.map((item) => without(item, path));
  return isFields(value) ? withValue(value, [key], without(valueAt(value, [key]), rest)) : value;
}

export function pluck(value: unknown, path: readonly string[]): unknown {
  if (path.length === 0 || value == null) return value;
  if (Array.isArray(value)) return value.map((item) => pluck(item, path));
  return pluck(valueAt(value, path.slice(0, 1)), path.slice(1));
}

/** A resource as the write takes it. */
export function writable(value: unknown, { fields, derived = {}, readOnly = [] }: EditRules): unknown {
  let body = readOnly.reduce(without, fields && isFields(value) ? pick(value, fields) : value);
  for (const [name, path] of Object.entries(derived)) body = withValue(body, [name], pluck(value, path));
  return body;
}

/** The changes from one version of a resource to another that can be sent. */
export const writableChanges = (current: unknown, next: unknown, rules: EditRules): Change[] =>
  changesBetween(writable(current, rules), writable(next, rules));

/** The path of the value that is sent for a change. Only a patch format promises to merge nested objects. */
export function sentPath({ path }: Change, { format, envelope }: EditRules): string[] {
  if (format !== "partial") return format === "whole" ? [] : path;
  return path.slice(0, (envelope?.wrappers.findLast((each) => startsWith(path, each))?.length ?? 0) + 1);
}

/** The names of the changed fields, as an update mask lists them. */
export function maskOf(changes: Change[], rules: EditRules): unknown {
  const names = [...new Set(changes.map((change) => sentPath(change, rules).at(-1)))];
  return rules.mask?.isList ? names : names.join();
}

const pointer = (path: string[]): string =>
  path.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");

const isEmpty = (value: unknown): boolean => value == null || isEqual(value, []) || isEqual(value, {});

function someFields(next: unknown, changes: Change[], rules: EditRules): unknown {
  const { required = [], envelope, mask } = rules;
  const unchanged = [...required.map((name) => [name]), ...(envelope?.required ?? [])];
  let body = unchanged.reduce<unknown>((fields, path) => withValue(fields, path, valueAt(next, path)), {});
  for (const path of changes.map((change) => sentPath(change, rules))) {
    // A mask clears a field by naming it and leaving it out.
    body = withValue(body, path, valueAt(next, path) ?? (mask ? undefined : null));
  }
  return mask?.in === "body" ? withValue(body, [mask.name], maskOf(changes, rules)) : body;
}

/** The request body for `changes`, which lead to `next`. Both hold only what is writable. */
export function editBody(next: unknown, changes: Change[], rules: EditRules): unknown {
  if (rules.format === "json-patch") {
    const spelled = (op: string): string => rules.spelling?.find((each) => each.toLowerCase() === op) ?? op;
    return changes.map(({ path, before, after }) =>
      after === undefined
        ? { op: spelled("remove"), path: pointer(path) }
        : { op: spelled(before === undefined ? "add" : "replace"), path: pointer(path), value: after },
    );
  }
  const body = rules.format === "whole" ? next : someFields(next, changes, rules);
  const { blank } = rules;
  if (blank === undefined) return body;
  const isCleared = ({ after }: Change): boolean => (blank === null ? after === undefined : isEmpty(after));
  return changes.filter(isCleared).reduce((fields, { path }) => withValue(fields, path, blank), body);
}
