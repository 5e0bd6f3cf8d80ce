import type { Query, QueryClient } from "@tanstack/react-query";
import type { Client } from "../../client/client.js";
import type { AnyFetcher } from "../../client/fetcher.js";
import type { FetchOptions } from "../../client/types.js";
import { type CachedResponse, fetchResponse } from "../../query/query-fetch.js";
import { type QueryTest, touchedBy, type Write } from "./affected-queries.js";
import { isRefusal } from "./errors.js";
import { writeLogOf } from "./write-log.js";

export interface WriteResult {
  response: CachedResponse;
  /** Whether a query was also written or fetched meanwhile, so that only the server knows which is newer. */
  hasRaced: QueryTest;
}

export const mutationKeyOf = ({ api, operation }: AnyFetcher): string[] => [api.name, operation.id];

/** Calls `check` at the last moment: credentials may be awaited, and middleware may replay a request with new ones. */
export function withLastCheck(client: Client<never>, check: (init: RequestInit) => void): Client<never> {
  const { fetch: send = fetch } = client.config;
  return client.extend({
    fetch(url, init) {
      check(init);
      return send(url, init);
    },
  });
}

/** Sends a write, and logs that the data of the queries which it touches is from before it. */
export function sendWrite(
  queryClient: QueryClient,
  write: Write,
  options: FetchOptions,
): Promise<WriteResult> {
  const log = writeLogOf(queryClient);
  const [sentAt, sentAtMs] = [log.now, Date.now()];
  const alsoWritten = new Set<Query>();
  const markWritten = (data?: unknown): void => {
    log.now++;
    for (const query of queryClient.getQueryCache().findAll({ predicate: touchedBy(write, data) })) {
      const record = log.recordOf(query);
      if (record.writtenAt > sentAt) alsoWritten.add(query);
      record.writtenAt = log.now;
    }
  };
  const hasRaced: QueryTest = (query) => {
    const { dataUpdatedAt, isInvalidated, fetchStatus } = query.state;
    return alsoWritten.has(query) || dataUpdatedAt > sentAtMs || (isInvalidated && fetchStatus !== "idle");
  };

  const result = fetchResponse(write.fetcher, write.variables, options).then(
    (response) => {
      markWritten(response.data);
      return { response: { ...response, sentAt: log.now, isOfWrite: true }, hasRaced };
    },
    (error: unknown) => {
      if (!isRefusal(error)) markWritten();
      throw error;
    },
  );
  log.addPending(write, result);
  return result;
}
