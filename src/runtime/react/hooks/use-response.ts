"use client";
import { notifyManager, type QueryKey, useQueryClient } from "@tanstack/react-query";
import { useCallback, useSyncExternalStore } from "react";
import { type ResponseInfo, responseOf } from "../../query/responses.js";

/**
 * The status and headers of the last response that went into a query. It fetches nothing, so it stands beside the
 * query's own hook. Undefined until there is such a response, and below a skeleton.
 *
 * @example
 * const total = useResponse(listPetsQuery(variables))?.headers.get("X-Total-Count");
 */
export function useResponse(options: { queryKey: QueryKey }): ResponseInfo | undefined {
  // Below a skeleton this is a stand-in, which never gets a response.
  const client = useQueryClient();
  const cache = client.getQueryCache();
  const { queryHash } = client.defaultQueryOptions(options);
  // Batched, as the cache also changes while another component renders.
  const subscribe = useCallback(
    (onChange: () => void) => {
      const notify = notifyManager.batchCalls(onChange);
      return cache.subscribe(({ query }) => query.queryHash === queryHash && notify());
    },
    [cache, queryHash],
  );
  return useSyncExternalStore(
    subscribe,
    () => responseOf(cache.get(queryHash)),
    () => responseOf(cache.get(queryHash), true),
  );
}
