// What the server should have after a plain write, which is all that its answer and later reads can be held against.
import type { Query } from "@tanstack/react-query";
import { isJsonObject } from "../../../client/scalars/leaves.js";
import { queryKeyOf } from "../../../query/key.js";
import { type CachedResponse, lastResponses } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { detailsOf, effectsOf, isAtPathOf, matchTouched, type Write } from "../affected-queries.js";
import { applyChanges, type Change, changesBetween, isEqual, isShapedAlike } from "../changes.js";
import { findBlankedPaths } from "../read-back.js";
import type { WriteLog } from "../write-log.js";

/** A query's last response, with the accepted writes that it lacks. */
function knownDataOf(log: WriteLog, query: Query): unknown {
  const response = lastResponses.get(query);
  if (!response) return query.state.data;
  return applyChanges(response.data, log.recordOf(query).accepted.findMissing(response));
}

/** The fields that a body sets. Not those that it has in another form than the read, such as an id for an object. */
function changesByBody(data: unknown, { variables: { body } }: Write): Change[] {
  if (!isJsonObject(data) || !isJsonObject(body)) return [];
  return changesBetween(data, body).filter(
    ({ before, after }) => after !== undefined && isShapedAlike(after, before, []),
  );
}

/**
 * How an answer compares with the cached resource and the body. It is `light` if it blanks a field that should be
 * filled, and `unsure` if it only lacks what no read has shown either, as that may be write-only.
 */
export function judgeAnswer(cached: unknown, write: Write, answer: unknown): "whole" | "light" | "unsure" {
  const blanked = findBlankedPaths(applyChanges(cached, changesByBody(cached ?? {}, write)), answer);
  if (blanked.some((path) => valueAt(cached, path) !== undefined || valueAt(answer, path) !== undefined))
    return "light";
  return blanked.length > 0 || cached === undefined ? "unsure" : "whole";
}

/** Whether a write is a PUT or PATCH of exactly what a query reads. Other parameters may mean another resource. */
function isUpdateOf(write: Write, query: Query): boolean {
  const { method } = write.fetcher.operation;
  const [sent, read] = [queryKeyOf(write.fetcher, write.variables), query.queryKey].map(detailsOf);
  return (
    /^(PUT|PATCH)$/.test(method) &&
    isAtPathOf(write, query) &&
    isEqual([sent?.queryParams, sent?.headers], [read?.queryParams, read?.headers])
  );
}

/** Records what a plain write changed, so that no edit undoes it after a read that lags. */
export function recordAcceptedWrite(log: WriteLog, write: Write, { data }: CachedResponse): void {
  const { responseKey } = effectsOf(write, data);
  const { body } = write.variables;
  for (const query of log.queries.findAll({ predicate: matchTouched(write, data) })) {
    const { accepted } = log.recordOf(query);
    const known = knownDataOf(log, query);
    if (isEqual(responseKey, query.queryKey) && judgeAnswer(known, write, data) !== "light") {
      accepted.add(changesBetween(known, data));
      continue;
    }
    const isUpdate = isUpdateOf(write, query);
    const changes = isUpdate ? changesByBody(known, write) : [];
    // A body with no field of the resource may hold it in another form.
    if (!isUpdate || !Object.keys(body ?? {}).some((key) => valueAt(known, [key]) !== undefined))
      accepted.addUnknown();
    else if (write.fetcher.operation.method === "PUT") accepted.forgetFieldsNotIn(body);
    if (changes.length > 0) accepted.add(changes);
  }
}
