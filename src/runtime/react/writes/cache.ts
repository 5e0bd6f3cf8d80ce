import type { Query, QueryClient } from "@tanstack/react-query";
import { type CachedResponse, lastResponses } from "../../query/query-fetch.js";
import type { QueryTest } from "./affected-queries.js";
import { afterFetch, persistQuery, stopFetch } from "./tanstack-internals.js";

/** Marks queries stale and refetches those on screen. Their data stays, so nothing suspends. */
export function refresh(queryClient: QueryClient, predicate: QueryTest): Promise<void> {
  for (const query of queryClient.getQueryCache().findAll({ predicate })) {
    // TanStack restarts neither a first load nor a prefetch, and takes its response as fresh though it
    // may be from before the write.
    if (query.state.fetchStatus === "idle" || (query.isActive() && query.state.data !== undefined)) continue;
    afterFetch(query, () => queryClient.invalidateQueries({ predicate: (other) => other === query }));
  }
  return queryClient.invalidateQueries({ predicate });
}

/** Caches what the server has, so that other tabs and persisters get it and no older request overwrites it. */
export function store(
  queryClient: QueryClient,
  query: Query,
  data: unknown,
  response?: CachedResponse,
): void {
  stopFetch(query);
  if (response) lastResponses.set(query, response);
  queryClient.setQueryData(query.queryKey, data);
  persistQuery(queryClient, query);
}

/** Removes a query. One on screen goes when its last reader does, which would else fetch it again at once. */
export function drop(queryClient: QueryClient, query: Query): void {
  const cache = queryClient.getQueryCache();
  if (query.getObserversCount() === 0) {
    cache.remove(query);
    return;
  }
  if (query.state.data !== undefined) stopFetch(query);
  const unsubscribe = cache.subscribe((event) => {
    if (event.query !== query) return;
    const isBack = event.type === "updated" && event.action.type === "success";
    const isUnread = event.type === "observerRemoved" && query.getObserversCount() === 0;
    if (isBack || isUnread || event.type === "removed") unsubscribe();
    if (isUnread) cache.remove(query);
  });
}
