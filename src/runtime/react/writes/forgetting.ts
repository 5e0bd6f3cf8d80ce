// Apps sign out by clearing, removing or resetting queries. Nothing from before may then act on what comes after.
import type { Query, QueryCacheNotifyEvent, QueryClient } from "@tanstack/react-query";
import { ledgerOf } from "../../query/query-fetch.js";

interface Watch {
  /** How many queries have been removed or reset. */
  count: number;
  /** The count when a query was added or last reset. */
  births: WeakMap<Query, number>;
  lives: WeakMap<Query, AbortController>;
}

const watches = /* @__PURE__ */ new WeakMap<QueryClient, Watch>();

function isReset(event: QueryCacheNotifyEvent): boolean {
  if (event.type !== "updated" || event.action.type !== "setState") return false;
  const { state } = event.action;
  const { resetState } = event.query as Partial<Query>;
  // Older versions keep the first state private. Hydration, which also sets a state, leaves `fetchStatus` out.
  return resetState ? state === resetState : state.dataUpdateCount === 0 && "fetchStatus" in state;
}

function watchOf(queryClient: QueryClient): Watch {
  const known = watches.get(queryClient);
  if (known) return known;
  const watch: Watch = { count: 0, births: new WeakMap(), lives: new WeakMap() };
  watches.set(queryClient, watch);
  queryClient.getQueryCache().subscribe((event) => {
    const { query, type } = event;
    if (type !== "added" && type !== "removed" && !isReset(event)) return;
    watch.births.set(query, type === "added" ? watch.count : ++watch.count);
    if (type === "added") return;
    const life = watch.lives.get(query);
    watch.lives.delete(query);
    delete ledgerOf(query).answer;
    life?.abort(new DOMException("The edit was not saved: its query was removed or reset.", "AbortError"));
  });
  return watch;
}

/** Aborts when the query is removed or reset. After a reset it has a new one. */
export function lifeOf(queryClient: QueryClient, query: Query): AbortSignal {
  const { lives } = watchOf(queryClient);
  const life = lives.get(query) ?? new AbortController();
  lives.set(query, life);
  return life.signal;
}

/** A point in time, to ask later what the cache has forgotten since. */
export interface Moment {
  hasForgotten(): boolean;
  /** Whether a query began after something was forgotten, and so may be another user's. */
  isLater(query: Query): boolean;
}

export function momentOf(queryClient: QueryClient): Moment {
  const watch = watchOf(queryClient);
  const { count } = watch;
  return {
    hasForgotten: () => watch.count > count,
    isLater: (query) => (watch.births.get(query) ?? 0) > count,
  };
}
