import { valueAt } from "../../query/value-at.js";
import { type Change, isFields, withValue } from "./changes.js";

/** How an edit of a resource becomes a request. */
export interface EditRules {
  /** `partial` is a body with some of the fields; `whole` has all of them. */
  format: "merge-patch" | "json-patch" | "partial" | "whole";
  /** The fields that the write accepts; all, when left out. */
  fields?: string[];
  /** The fields that a partial body must have even when they did not change. */
  required?: string[];
  /** The paths that are never sent. An array on the way stands for each of its items. */
  readOnly?: string[][];
  /** The read's query parameters that the write takes too. */
  query?: string[];
  /** The reads that list this resource, each with the path of its list. Items are told apart by `id`. */
  lists?: { [operation: string]: string[] };
}

export const pick = (value: object, keys: readonly string[]): object =>
  Object.fromEntries(Object.entries(value).filter(([key]) => keys.includes(key)));

function without(value: unknown, path: readonly string[]): unknown {
  const [key, ...rest] = path;
  if (key === undefined) return undefined;
  if (Array.isArray(value)) return value.map((item) => without(item, path));
  return isFields(value) ? withValue(value, [key], without(valueAt(value, [key]), rest)) : value;
}

/** The part of a resource that may be sent. */
export const writable = (value: unknown, { fields, readOnly = [] }: EditRules): unknown =>
  readOnly.reduce(without, fields && isFields(value) ? pick(value, fields) : value);

const pointer = (path: string[]): string =>
  path.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");

/** The request body for `changes`, which lead to `next`. Both hold only what is writable. */
export function editBody(next: unknown, changes: Change[], { format, required = [] }: EditRules): unknown {
  if (format === "whole") return next;
  if (format === "json-patch") {
    return changes.map(({ path, before, after }) =>
      after === undefined
        ? { op: "remove", path: pointer(path) }
        : { op: before === undefined ? "add" : "replace", path: pointer(path), value: after },
    );
  }
  // Only a merge patch promises to merge nested objects, so a partial body has each changed field whole.
  const paths = changes.map(({ path }) => (format === "partial" ? path.slice(0, 1) : path));
  return paths.reduce<unknown>(
    (body, path) => withValue(body, path, valueAt(next, path) ?? null),
    isFields(next) ? pick(next, required) : {},
  );
}
