import { isDigits } from "../../client/scalars/integers.js";
import { isPlain } from "../../placeholder/override.js";
import { valueAt, withValue } from "../../query/value-at.js";
import { errorResponse } from "../errors.js";
import { idFieldsOf } from "../ids.js";
import { type Call, isInScope, viewOf } from "./call.js";
import { applyJsonPatch, isJsonPatch, mergeFields, withoutNullFields } from "./changes.js";
import type { Entry, Row } from "./types.js";

function sentRowOf({ body, action, table }: Call): unknown {
  const sent = valueAt(body, action.from ?? []);
  if (!table.prefix) return sent;
  // The server assigns a resource name, and it never changes.
  const { name: _name, ...others } = Object(sent);
  return others;
}

function answerWith(call: Call, { row }: Entry): unknown {
  const { data, action } = call;
  return action.at ? withValue(data, action.at, viewOf(call, row, valueAt(data, action.at))) : data;
}

/** Records that an item was created or deleted, under the request's path, and under its collection's own. */
function recordStatus(
  { store, table, path, action }: Call,
  entry: Entry,
  status: "created" | "deleted",
): void {
  const id = table.collection.isSingle ? "" : `/${encodeURIComponent(table.idOf(entry))}`;
  for (const each of action.under ? [path, action.on] : [path]) store.setStatus(each + id, status);
}

/** The end of a resource name that the caller asks for, as `?bookId=dune` does for `shelves/1/books`. */
export const requestedId = ({ table, queryParams }: Call): unknown =>
  Object.entries(queryParams).find(([name, id]) => {
    const noun = /^(\w+?)y?_?id$/i.exec(name)?.[1]?.replaceAll("_", "");
    return id && noun && new RegExp(`(^|/)${noun}\\w{1,3}/$`, "i").test(table.prefix);
  })?.[1];

/** `id` is the one that the request gives. */
export function create(call: Call, id?: unknown): unknown {
  const { table, action, pathParams, details, path } = call;
  const { key } = table.collection;
  let row = table.asStored(table.newRow(sentRowOf(call)));
  // A path may name a row by something other than its number, such as a login.
  const isAlias = key !== undefined && id !== undefined && typeof row[key] === "number" && !isDigits(`${id}`);
  if (key !== undefined && id !== undefined && !isAlias)
    row = mergeFields(row, { [key]: table.prefix ? table.prefix + id : id });
  if (action.owner && isPlain(row))
    row = mergeFields(row, withValue({}, action.owner.field, pathParams[action.owner.param]));
  if (key !== undefined && row[key] != null && table.find(table.idOf({ row, serial: 0 })))
    return errorResponse(details, 409);
  const entry = table.add(row, path);
  if (id !== undefined) entry.serial = id as number;
  if (isAlias) entry.alias = `${id}`;
  recordStatus(call, entry, "created");
  // Some servers answer with the new id alone. Any other text may be a message.
  const { data } = call;
  const isId = typeof data === "number" || (typeof data === "string" && /^[\da-f-]{36}$/.test(data));
  return isId && key !== undefined && typeof row[key] === typeof data ? row[key] : answerWith(call, entry);
}

/** A row after a write, which never changes its ids. Undefined when the write's own test fails. */
function applyWrite(call: Call, row: Row): Row | undefined {
  const { request, body, queryParams, action, table } = call;
  if (!isPlain(row)) return row;
  const ids = Object.fromEntries(idFieldsOf(row).map((field) => [field, row[field]]));
  // A write with no body may take its fields from the query.
  const sent =
    body === undefined
      ? Object.fromEntries(Object.entries(queryParams).filter(([name]) => name in row))
      : sentRowOf(call);
  let next: Row | undefined;
  if (isJsonPatch(body)) next = applyJsonPatch(row, body);
  else if (action.does !== "update" && body !== undefined) next = table.replaceFields(row, sent);
  else if (request.headers.get("content-type")?.includes("merge-patch"))
    next = withoutNullFields(table.merge(row, sent), sent);
  else next = table.merge(row, sent);
  return next && { ...table.asStored({ ...next, ...ids }, row), ...ids };
}

/** Reads, changes or removes the item that a request names. */
export function answerItem(call: Call): unknown {
  const { action, table, pathParams, details } = call;
  const id =
    action.id === undefined ? valueAt(sentRowOf(call), [table.collection.key ?? ""]) : pathParams[action.id];
  const entry = table.find(id);
  if (!entry || !isInScope(call, entry))
    return action.does === "upsert" ? create(call, id) : errorResponse(details, 404);
  if (action.does === "remove") {
    table.remove(entry);
    recordStatus(call, entry, "deleted");
  } else if (action.does !== "read") {
    const row = applyWrite(call, entry.row);
    if (row === undefined) return errorResponse(details, 409);
    entry.row = row;
  }
  return answerWith(call, entry);
}
