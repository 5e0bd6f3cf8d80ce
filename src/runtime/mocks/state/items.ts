import { valueAt, withValue } from "../../query/value-at.js";
import { refuse } from "../errors.js";
import { idFieldsOf } from "../ids.js";
import { type Call, isInScope, viewOf } from "./call.js";
import { isJsonPatch, merged, patched, withoutNulled } from "./changes.js";
import type { Entry, Row } from "./types.js";

function sentOf({ body, action, table }: Call): unknown {
  const sent = valueAt(body, action.from ?? []);
  if (!table.prefix) return sent;
  // A resource name is the server's to give, and never changes.
  const { name: _name, ...others } = Object(sent);
  return others;
}

function answerWith(call: Call, { row }: Entry): unknown {
  const { data, action } = call;
  return action.at ? withValue(data, action.at, viewOf(call, row, valueAt(data, action.at))) : data;
}

/** Notes an item's fate under the request's path, and under its collection's own. */
function note({ store, table, path, action }: Call, entry: Entry, fate: "created" | "deleted"): void {
  const id = table.collection.isSingle ? "" : `/${encodeURIComponent(table.idOf(entry))}`;
  for (const each of action.under ? [path, action.on] : [path]) store.note(each + id, fate);
}

/** The end of a resource name that the caller asks for, as `?bookId=dune` does for `shelves/1/books`. */
export const chosenId = ({ table, queryParams }: Call): unknown =>
  Object.entries(queryParams).find(([name, id]) => {
    const noun = /^(\w+?)y?_?id$/i.exec(name)?.[1]?.replaceAll("_", "");
    return id && noun && new RegExp(`(^|/)${noun}\\w{1,3}/$`, "i").test(table.prefix);
  })?.[1];

/** `id` is the one that the request gives. */
export function create(call: Call, id?: unknown): unknown {
  const { table, action, pathParams, details, path } = call;
  const { key } = table.collection;
  let row = table.newRow(sentOf(call));
  if (key !== undefined && id !== undefined)
    row = merged(row, { [key]: table.prefix ? table.prefix + id : id });
  if (action.owner) row = merged(row, withValue({}, action.owner.field, pathParams[action.owner.param]));
  if (key !== undefined && row[key] != null && table.find(table.idOf({ row, serial: 0 })))
    return refuse(details, 409);
  const entry = table.add(row, path);
  if (id !== undefined) entry.serial = id as number;
  note(call, entry, "created");
  // Some servers answer with the new id alone. Any other text may be a message.
  const { data } = call;
  const isId = typeof data === "number" || (typeof data === "string" && /^[\da-f-]{36}$/.test(data));
  return isId && key !== undefined && typeof row[key] === typeof data ? row[key] : answerWith(call, entry);
}

/** A row after a write, which never changes its ids. Undefined when the write's own test fails. */
function changed(call: Call, row: Row): Row | undefined {
  const { request, body, queryParams, action, table } = call;
  const ids = Object.fromEntries(idFieldsOf(row).map((field) => [field, row[field]]));
  // A write with no body may take its fields from the query.
  const sent =
    body === undefined
      ? Object.fromEntries(Object.entries(queryParams).filter(([name]) => name in row))
      : sentOf(call);
  let next: Row | undefined;
  if (isJsonPatch(body)) next = patched(row, body);
  else if (action.does !== "update" && body !== undefined) next = table.replaced(row, sent);
  else if (request.headers.get("content-type")?.includes("merge-patch"))
    next = withoutNulled(merged(row, sent), sent);
  else next = merged(row, sent);
  return next && { ...next, ...ids };
}

/** Reads, changes or removes the item that a request names. */
export function answerItem(call: Call): unknown {
  const { action, table, pathParams, details } = call;
  const id =
    action.id === undefined ? valueAt(sentOf(call), [table.collection.key ?? ""]) : pathParams[action.id];
  const entry = table.find(id);
  if (!entry || !isInScope(call, entry))
    return action.does === "upsert" ? create(call, id) : refuse(details, 404);
  if (action.does === "remove") {
    table.remove(entry);
    note(call, entry, "deleted");
  } else if (action.does !== "read") {
    const row = changed(call, entry.row);
    if (!row) return refuse(details, 409);
    entry.row = row;
  }
  return answerWith(call, entry);
}
