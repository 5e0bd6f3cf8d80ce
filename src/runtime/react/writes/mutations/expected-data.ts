// Predicts the server's data after a mutation, to detect a partial response and later reads that lag.
import type { Query } from "@tanstack/react-query";
import { isJsonObject } from "../../../client/scalars/leaves.js";
import { queryKeyOf } from "../../../query/key.js";
import { type CachedResponse, lastResponses } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import {
  cacheEffectsOf,
  keyDetailsOf,
  matchTouched,
  type Write,
  writesToPathOf,
} from "../affected-queries.js";
import { applyChanges, type Change, changesBetween, hasSameTypesAlong, isEqual } from "../changes.js";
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
    ({ before, after }) => after !== undefined && hasSameTypesAlong(after, before, []),
  );
}

/**
 * Compares a write's response with the cached resource and the body. It is `partial` if a field that should have a value
 * is blank, and `unknown` if nothing is cached or it lacks only fields that may be write-only, as no read has shown them.
 */
export function completenessOf(
  cached: unknown,
  write: Write,
  answer: unknown,
): "complete" | "partial" | "unknown" {
  const blanked = findBlankedPaths(applyChanges(cached, changesByBody(cached ?? {}, write)), answer);
  if (blanked.some((path) => valueAt(cached, path) !== undefined || valueAt(answer, path) !== undefined))
    return "partial";
  return blanked.length > 0 || cached === undefined ? "unknown" : "complete";
}

/** Whether a write is a PUT or PATCH of exactly what a query reads. Other parameters may mean another resource. */
function isUpdateOf(write: Write, query: Query): boolean {
  const { method } = write.fetcher.operation;
  const [sent, read] = [queryKeyOf(write.fetcher, write.variables), query.queryKey].map(keyDetailsOf);
  return (
    /^(PUT|PATCH)$/.test(method) &&
    writesToPathOf(write, query) &&
    isEqual([sent?.queryParams, sent?.headers], [read?.queryParams, read?.headers])
  );
}

/** Records what a plain write changed, so that no edit undoes it after a read that lags. */
export function recordAcceptedWrite(log: WriteLog, write: Write, { data }: CachedResponse): void {
  const { responseKey } = cacheEffectsOf(write, data);
  const { body } = write.variables;
  for (const query of log.queries.findAll({ predicate: matchTouched(write, data) })) {
    const { accepted } = log.recordOf(query);
    const known = knownDataOf(log, query);
    if (isEqual(responseKey, query.queryKey) && completenessOf(known, write, data) !== "partial") {
      accepted.add(changesBetween(known, data));
      continue;
    }
    const isUpdate = isUpdateOf(write, query);
    const changes = isUpdate ? changesByBody(known, write) : [];
    // If the body shares no field with the resource, it may wrap them, so its effect is unknown.
    if (!isUpdate || !Object.keys(body ?? {}).some((key) => valueAt(known, [key]) !== undefined))
      accepted.addUnknownWrite();
    else if (write.fetcher.operation.method === "PUT") accepted.forgetFieldsNotIn(body);
    if (changes.length > 0) accepted.add(changes);
  }
}
