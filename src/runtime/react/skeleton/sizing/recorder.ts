"use client";
import { type Query, type QueryCache, QueryClientContext } from "@tanstack/react-query";
import { useContext } from "react";
import { rowCountOf } from "../../../placeholder/list.js";
import { type Silhouette, silhouetteOf } from "../../../placeholder/silhouette.js";
import { pageSizeOf } from "../../../query/page-size.js";
import { type ReadCall, readCallOf, responseBehind } from "../../../query/read-call.js";
import { DefaultsContext } from "../defaults.js";
import { createSizeCache, type Entry, type SizeCache, storageKeysOf } from "./size-cache.js";

export const sizeCaches: WeakMap<QueryCache, SizeCache> = /* @__PURE__ */ new WeakMap();

/** What a response changes in the stored sizes. */
function entriesFor(call: ReadCall, silhouette: Silhouette, stored: Map<string, unknown>): Entry[] {
  const { own, shared, cut } = storageKeysOf(call.generatedKey);
  const rows = rowCountOf(call.shape, silhouette);
  const entries: Entry[] = [[own, silhouette]];
  if (rows === pageSizeOf(call)) {
    if (rows < (rowCountOf(call.shape, stored.get(cut) as Silhouette) ?? 0)) return entries;
    // For the next response of the same batch.
    stored.set(cut, silhouette);
    return [...entries, [cut, silhouette]];
  }
  // An empty result must not replace the operation's size, or the next search would get an empty skeleton.
  if (rows === 0 && (stored.has(shared) || stored.has(cut))) return entries;
  entries.push([shared, silhouette]);
  if (stored.has(cut)) entries.push([cut, null]);
  return entries;
}

/** Stores the silhouette of every cached response, now and whenever the cache changes. */
function recordResponses(cache: QueryCache, sizeCache: SizeCache): void {
  const recorded = new WeakMap<Query, [data: unknown, sizes: string]>();
  const changedSizes = (query: Query): [ReadCall, Silhouette][] => {
    const { options, state } = query;
    // A hydrated query has no function until a hook observes it, which the cache reports too.
    const call = readCallOf(options);
    const [lastData, lastSizes] = recorded.get(query) ?? [];
    if (!call || state.data === lastData || state.data === undefined) return [];
    const response = responseBehind(call, state.data);
    if (response === undefined) return [];
    const silhouette = silhouetteOf(call.shape, response);
    const sizes = JSON.stringify(silhouette);
    recorded.set(query, [state.data, sizes]);
    // Polling and edits change data all the time, and seldom its size.
    return sizes === lastSizes ? [] : [[call, silhouette]];
  };
  const save = (queries: Query[]): void => {
    try {
      const changes = queries.flatMap(changedSizes);
      if (changes.length === 0) return;
      const stored = sizeCache.read();
      sizeCache.write(changes.flatMap(([call, silhouette]) => entriesFor(call, silhouette, stored)));
    } catch {
      // Hashing throws on a key with a bigint, and so may an app's `toData`. An error in a cache listener would fail the query.
    }
  };
  save(cache.getAll());
  cache.subscribe(({ query }) => save([query]));
}

/** The remembered sizes of the query client above. The first call starts recording them. A server has none. */
export function useSizeCache(): SizeCache | undefined {
  const cache = useContext(QueryClientContext)?.getQueryCache();
  const setting = useContext(DefaultsContext).memory;
  if (!cache || typeof window === "undefined") return undefined;
  const known = sizeCaches.get(cache);
  const sizeCache = known ?? createSizeCache();
  sizeCaches.set(cache, sizeCache);
  sizeCache.setting = setting;
  if (!known) recordResponses(cache, sizeCache);
  return sizeCache;
}
