import { valueAt } from "../../query/value-at.js";
import { itemsPath, withPage } from "../envelope.js";
import { pageOf } from "../position.js";
import { respond } from "../respond.js";
import { type Call, isInScope, viewOf } from "./call.js";
import { matchesFilters } from "./filters.js";
import type { Row } from "./types.js";

/** The page that a request asks for, of the rows that pass its filters. */
export function answerList(call: Call): Response {
  const { request, body, data, details, fetcher, table } = call;
  const { paging, list: { envelope = "items", sizeParam } = {}, status = 200 } = details;
  const query = Object.entries(call.queryParams).filter(
    ([name]) =>
      name !== sizeParam &&
      !paging?.params.includes(name) &&
      !fetcher.api.security?.isCredential(name, "query"),
  );
  const all = table.entries.filter((entry) => isInScope(call, entry)).map(({ row }) => row);
  const fields = [
    ...new Set([...all.flatMap((row) => Object.keys(Object(row))), ...(table.collection.optional ?? [])]),
  ];
  const page = pageOf(
    all.filter((row) => matchesFilters(row, query, fields)),
    details,
    request,
    body,
  );

  const sample = valueAt(data, [...(itemsPath(envelope) ?? []), "0"]);
  const rows = page.rows.map((row) => viewOf(call, row as Row, sample));
  const end = page.offset + rows.length;
  const next = end < page.total && rows.length > 0 ? `<${page.urlAt(end)}>; rel="next", ` : "";
  const headers =
    paging?.style === "link" && !paging.next ? { link: `${next}<${page.urlAt(0)}>; rel="first"` } : undefined;
  return respond(withPage(data, envelope, { ...page, rows }), details, status, headers);
}
