import type { Query, QueryClient, QueryKey, QueryState } from "@tanstack/react-query";
import { type Answer, ledgerOf } from "../../query/query-fetch.js";

/** Marks queries stale and refetches those on screen. Their data stays, so nothing suspends. */
export function refresh(queryClient: QueryClient, predicate: (query: Query) => boolean): Promise<void> {
  for (const query of queryClient.getQueryCache().findAll({ predicate })) {
    // TanStack restarts neither a first load nor a prefetch, and takes its answer as fresh though it
    // may be from before the write.
    if (query.state.fetchStatus === "idle" || (query.isActive() && query.state.data !== undefined)) continue;
    const again = (): Promise<void> =>
      queryClient.invalidateQueries({ predicate: (other) => other === query });
    query.promise?.then(again, () => {});
  }
  return queryClient.invalidateQueries({ predicate });
}

/** Whether a query is being fetched because some write made it stale. */
export const isRefreshing = (state: QueryState): boolean =>
  state.isInvalidated && state.fetchStatus !== "idle";

/** Ends a query's request, and leaves the rest of its state as it is. */
export function stopFetch(query: Query): void {
  const { fetchStatus, ...state } = query.state;
  if (fetchStatus === "idle") return;
  void query.cancel({ revert: true });
  // Reverting brings back older data, or a `CancelledError` on TanStack Query 5.80.10 to 5.85.0.
  query.setState(state);
}

/** Puts a write's answer into the cache, where no older request can overwrite it. */
export function store(queryClient: QueryClient, queryKey: QueryKey, answer: Answer): void {
  const query: Query = queryClient
    .getQueryCache()
    .build(queryClient, queryClient.defaultQueryOptions({ queryKey }));
  stopFetch(query);
  const ledger = ledgerOf(query);
  ledger.answer = { ...answer, isOfWrite: true };
  ledger.seen = ledger.written;
  query.setData(answer.data, { manual: true });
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
