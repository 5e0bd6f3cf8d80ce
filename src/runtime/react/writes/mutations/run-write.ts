import type { Query, QueryCache } from "@tanstack/react-query";
import type { FetchOptions, Variables } from "../../../client/types.js";
import { cacheEffectsOf, type Invalidates, isSamePath, type Write } from "../affected-queries.js";
import { hasSuccessStatus, signOutError, withCheckBeforeFetch } from "../errors.js";
import { ensureQuery, stopFetch } from "../tanstack-internals.js";
import type { WriteLog, WriteResult } from "../write-log.js";
import { completenessOf, recordAcceptedWrite } from "./expected-data.js";

/** The options of one call of `mutate`. A hook takes them too, as defaults. */
export interface CallOptions<V = Variables, D = unknown> extends Pick<FetchOptions, "client" | "onResponse"> {
  /** Changes which queries this write refreshes. */
  invalidates?: Invalidates<V, D> | undefined;
  /** Stays pending until the queries on screen have refetched. */
  awaitRefresh?: boolean | undefined;
}

/** One call of `mutate`, over all its attempts. */
interface Call {
  options?: CallOptions | undefined;
  /** By the write log's clock. */
  startedAt: number;
  /** Whether clearing the cache stops it. Not at first, so that `signOut.mutate(); queryClient.clear()` goes out once. */
  isStoppable?: boolean;
}

/** TanStack gives `mutationFn` only the variables, so a call is found by them. */
export const calls = /* @__PURE__ */ new WeakMap<Variables, Call>();

/** Removes a query once its last observer unmounts. Removed any earlier, it would be fetched again at once. */
function removeAfterLastObserver(cache: QueryCache, query: Query): void {
  if (query.state.data !== undefined) stopFetch(query);
  const unsubscribe = cache.subscribe((event) => {
    if (event.query !== query) return;
    const hasNewData = event.type === "updated" && event.action.type === "success";
    const isUnobserved = event.type === "observerRemoved" && query.getObserversCount() === 0;
    if (hasNewData || isUnobserved || event.type === "removed") unsubscribe();
    if (isUnobserved) cache.remove(query);
  });
}

/** Brings the cache up to date with a write. Resolves when what is on screen has refetched. */
function updateCache(log: WriteLog, write: Write, result: WriteResult, startedAt: number): Promise<void> {
  const { response, hasRaced } = result;
  const { isStale, isRemoved, responseKey: queryKey } = cacheEffectsOf(write, response.data);
  if (!Array.isArray(write.invalidates ?? [])) return log.refresh(isStale);

  // The query cache may have been empty when it was cleared, so the mutation cache is asked too.
  const isCleared = !log.findMutation(write.variables);
  const mayBelongToNextUser = (query: Query): boolean =>
    isCleared || log.recordOf(query).addedAfter > startedAt;
  for (const query of log.queries.getAll()) {
    if (!isRemoved(query) || mayBelongToNextUser(query)) continue;
    if (query.getObserversCount() === 0) log.queries.remove(query);
    else removeAfterLastObserver(log.queries, query);
  }

  const old = queryKey && log.queries.find({ queryKey });
  const completeness = completenessOf(old?.state.data, write, response.data);
  const canStore =
    queryKey &&
    completeness !== "partial" &&
    !isCleared &&
    log.clearedAt <= startedAt &&
    !(old && hasRaced(old));
  const stored = canStore && ensureQuery(log.queryClient, queryKey);
  if (stored) log.store(stored, response.data, { ...response, mayBeStale: completeness === "unknown" });

  return log.refresh((query) =>
    isRemoved(query)
      ? mayBelongToNextUser(query)
      : query !== stored && (isSamePath(query.queryKey, queryKey) || isStale(query)),
  );
}

/** Sends a write whose turn has come, and brings the cache up to date. */
export async function runWrite(log: WriteLog, write: Write, options: CallOptions): Promise<unknown> {
  const { fetcher, variables } = write;
  const call = calls.get(variables) ?? { startedAt: log.now };
  const throwIfCleared = (): void => {
    if (call.isStoppable && !log.findMutation(variables)) throw signOutError();
  };
  throwIfCleared();

  const onResponse = call.options?.onResponse ?? options.onResponse;
  const client = withCheckBeforeFetch(call.options?.client ?? options.client ?? fetcher.api.client, () => {
    throwIfCleared();
    call.isStoppable = true;
  });
  const result = await log.send(write, { client, onResponse }).catch((error: unknown) => {
    call.isStoppable = true;
    if (hasSuccessStatus(error)) void log.refresh(cacheEffectsOf(write).isStale);
    throw error;
  });
  const { data } = result.response;
  recordAcceptedWrite(log, write, result.response);
  let refreshed: Promise<void>;
  try {
    const rule = call.options?.invalidates ?? options.invalidates;
    const invalidates = typeof rule === "function" ? rule(data, variables) : rule;
    refreshed = updateCache(log, { ...write, invalidates }, result, call.startedAt);
  } catch (error) {
    // The write has happened. To fail now would have it sent again.
    const { id } = fetcher.operation;
    console.error(`The \`invalidates\` of ${id} threw, so only the generated rules apply.`, error);
    refreshed = updateCache(log, write, result, call.startedAt);
  }
  log.order.end(write);
  if (call.options?.awaitRefresh ?? options.awaitRefresh) await refreshed;
  return data;
}
