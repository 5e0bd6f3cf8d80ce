import { valueAt, withValue } from "../../query/value-at.js";
import { itemsPath, withPage } from "../envelope.js";
import { pageOf } from "../position.js";
import { respond } from "../respond.js";
import { type Call, isInScope, viewOf } from "./call.js";
import { filtersInBody, matchesFilters } from "./filters.js";
import type { Row } from "./types.js";

/** The rows that pass a request's filters. */
function matchingRows(call: Call): Row[] {
  const { body, details, fetcher, table } = call;
  const { paging, list: { sizeParam } = {} } = details;
  const query = [...Object.entries(call.queryParams), ...filtersInBody(body)].filter(
    ([name]) =>
      name !== sizeParam &&
      !paging?.params.includes(name) &&
      !fetcher.api.security?.isCredential(name, "query"),
  );
  const all = table.entries.filter((entry) => isInScope(call, entry)).map(({ row }) => row);
  const fields = [
    ...new Set([...all.flatMap((row) => Object.keys(Object(row))), ...(table.collection.optional ?? [])]),
  ];
  return all.filter((row) => matchesFilters(row, query, fields));
}

export const answerCount = (call: Call): unknown =>
  withValue(call.data, call.action.at ?? [], matchingRows(call).length);

/** The page of the matching rows that a request asks for. */
export function answerList(call: Call): Response {
  const { request, body, data, details } = call;
  const { paging, list: { envelope = "items" } = {}, status = 200 } = details;
  const page = pageOf(matchingRows(call), details, request, body);
  const sample = valueAt(data, [...(itemsPath(envelope) ?? []), "0"]);
  const rows = page.rows.map((row) => viewOf(call, row as Row, sample));
  const end = page.offset + rows.length;
  const next = end < page.total && rows.length > 0 ? `<${page.urlAt(end)}>; rel="next", ` : "";
  const headers =
    paging?.style === "link" && !paging.next ? { link: `${next}<${page.urlAt(0)}>; rel="first"` } : undefined;
  return respond(withPage(data, envelope, { ...page, rows }), details, status, headers);
}
