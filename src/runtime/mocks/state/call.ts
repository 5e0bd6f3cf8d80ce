import type { AnyFetcher } from "../../client/fetcher.js";
import { isPlain } from "../../placeholder/override.js";
import { valueAt } from "../../query/value-at.js";
import type { MockDetails } from "../sample.js";
import { coerceOrSample } from "./coerce.js";
import type { Store } from "./store.js";
import type { Table } from "./table.js";
import type { Action, Entry, Row } from "./types.js";

/** One request to a fake back end. */
export interface Call {
  request: Request;
  pathParams: Row;
  queryParams: Row;
  body: unknown;
  /** The operation's default data. */
  data: unknown;
  fetcher: AnyFetcher;
  details: MockDetails;
  action: Action;
  store: Store;
  table: Table;
  /** The collection's path as this request has it: `/owners/1/pets`. */
  path: string;
}

/** Whether a row is in the part of its collection that the request's path names. */
export function isInScope(
  { action: { under, owner }, pathParams, path, store }: Call,
  { row, via }: Entry,
): boolean {
  if (!under) return true;
  if (owner) return `${valueAt(row, owner.field)}` === `${pathParams[owner.param]}`;
  return via ? via === path : store.parentStatus(path) !== "created";
}

/** A row as this operation gives it. `sample` supplies the fields that only this response has. */
export function viewOf({ action, table }: Call, row: Row, sample: unknown): unknown {
  if (!isPlain(row)) return coerceOrSample(row, action.expected, sample);
  const { hidden = [], optional = [], key } = table.collection;
  const fields = action.fields ?? Object.keys(row).filter((field) => !hidden.includes(field));
  const read = (field: string): unknown =>
    valueAt(Object.hasOwn(row, field) || optional.includes(field) ? row : sample, [field]);
  const view = Object.fromEntries(fields.map((field) => [field, read(field)]));
  const result = coerceOrSample(view, action.expected, sample);
  // Where a spec gives one id two types, the id that finds the row wins.
  const id = key === undefined ? undefined : view[key];
  const isLost = id !== undefined && isPlain(result) && `${result[key as string]}` !== `${id}`;
  return isLost ? { ...result, [key as string]: id } : result;
}
