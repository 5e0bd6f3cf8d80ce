// All that writes need from TanStack Query beyond its documented API. Each function has a test on several versions.
import type {
  Mutation,
  MutationCache,
  Query,
  QueryCacheNotifyEvent,
  QueryClient,
  QueryKey,
} from "@tanstack/react-query";
import { defaultScheduler, notifyManager, QueryObserver } from "@tanstack/react-query";

/** Finds a query or adds an empty one, so that its response can be recorded before observers get its data. */
export const ensureQuery = (queryClient: QueryClient, queryKey: QueryKey): Query =>
  queryClient.getQueryCache().build(queryClient, queryClient.defaultQueryOptions({ queryKey }));

/** Wraps `query.reset`, because its cache event looks the same as that of a cancelled refetch or a broadcast. */
export function beforeReset(query: Query, listener: () => void): void {
  const { reset } = query;
  query.reset = () => {
    listener();
    reset.call(query);
  };
}

/** Whether a query function has given its result, as opposed to `setQueryData` or hydration. */
export const isFetchResult = (event: QueryCacheNotifyEvent): boolean =>
  event.type === "updated" && event.action.type === "success" && !event.action.manual;

export const afterFetch = (query: Query, listener: () => void): void =>
  void query.promise?.then(listener, () => {});

/** Ends a query's request, and leaves the rest of its state as it is. */
export function stopFetch(query: Query): void {
  const { fetchStatus, ...state } = query.state;
  if (fetchStatus === "idle") return;
  void query.cancel({ revert: true });
  // Reverting brings back older data, or a `CancelledError` on TanStack Query 5.80.10 to 5.85.0.
  query.setState(state);
}

/** Shows an unsaved value. Unlike `setQueryData`, this makes the query no fresher and is not broadcast. */
export const showData = (query: Query, data: unknown): void => query.setState({ data });

/**
 * Notifies observers of a cache change synchronously. A tick later, React has restored a controlled input's old text,
 * and its caret has jumped. The scheduler has no getter, so an app's own asynchronous one is reset to the default.
 */
export function notifyAtOnce(change: () => void): void {
  let isSynchronous = false;
  notifyManager.schedule(() => {
    isSynchronous = true;
  });
  if (!isSynchronous) notifyManager.setScheduler((notify) => notify());
  try {
    notifyManager.batch(change);
  } finally {
    if (!isSynchronous) notifyManager.setScheduler(defaultScheduler);
  }
}

/** Keeps a query from garbage collection until the returned function is called. */
export function retain(queryClient: QueryClient, query: Query): () => void {
  const { options, queryKey } = query;
  const observer = new QueryObserver(queryClient, { ...options, queryKey, enabled: false });
  const release = observer.subscribe(() => {});
  // An observer gives its own options to the query.
  query.setOptions(options);
  return release;
}

/** A per-query persister stores only after a query function has run, so it is given one that returns the data. */
export function persistQuery(client: QueryClient, query: Query): void {
  const { persister } = [query, ...query.observers].find(({ options }) => options.persister)?.options ?? {};
  const { queryKey, meta } = query;
  const context = { client, queryKey, meta, signal: new AbortController().signal };
  Promise.resolve(persister?.(() => query.state.data, context, query)).catch(console.error);
}

/** A persister stores only paused mutations, and TanStack does not know that a mutation function is waiting. */
export function setPaused(cache: MutationCache, mutation: Mutation, isPaused: boolean): void {
  if (mutation.state.isPaused === isPaused) return;
  mutation.state = { ...mutation.state, isPaused };
  cache.notify({ type: "updated", mutation, action: { type: isPaused ? "pause" : "continue" } });
}

/** A mutation's state keeps unknown keys and is dehydrated whole. `meta` cannot serve: all calls of a hook share it. */
export const extraStateOf = <T>(mutation: Mutation | undefined): { openapiSuspense?: T } | undefined =>
  mutation?.state as object | undefined;
