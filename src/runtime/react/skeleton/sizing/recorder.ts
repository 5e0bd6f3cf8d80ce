"use client";
import { type InfiniteData, type Query, type QueryCache, QueryClientContext } from "@tanstack/react-query";
import { useContext } from "react";
import { mainListOf } from "../../../placeholder/list.js";
import { silhouetteOf } from "../../../placeholder/silhouette.js";
import { readCallOf } from "../../../query/read-call.js";
import { DefaultsContext } from "../defaults.js";
import { createMemory, type Entry, type Memory, storageKeysOf } from "./memory.js";

export const memories: WeakMap<QueryCache, Memory> = /* @__PURE__ */ new WeakMap();

/** Stores the silhouette of every cached response, now and whenever the cache changes. */
function record(cache: QueryCache, memory: Memory): void {
  const recorded = new WeakMap<Query, [data: unknown, sizes: string]>();
  const entriesOf = (query: Query): Entry[] => {
    const { options, state } = query;
    // A hydrated query has no function until a hook observes it, which the cache reports too.
    const call = readCallOf(options);
    const [lastData, lastSizes] = recorded.get(query) ?? [];
    if (!call || state.data === lastData || state.data === undefined) return [];
    const { shape, generatedKey, asInfinite } = call;
    const response = asInfinite ? (state.data as InfiniteData<unknown>)?.pages?.[0] : state.data;
    const silhouette = silhouetteOf(shape, response);
    const sizes = JSON.stringify(silhouette);
    recorded.set(query, [state.data, sizes]);
    // Polling and edits change data all the time, and seldom its size.
    if (sizes === lastSizes) return [];
    const [own, shared] = storageKeysOf(generatedKey);
    // An empty result must not replace the operation's size, or the next search would get an empty skeleton.
    const keepsSharedSize = mainListOf(shape, response)?.length === 0 && memory.read().has(shared);
    return (keepsSharedSize ? [own] : [own, shared]).map((key) => [key, silhouette]);
  };
  const note = (queries: Query[]): void => {
    try {
      const entries = queries.flatMap(entriesOf);
      if (entries.length) memory.write(entries);
    } catch {
      // Hashing throws on a key with a bigint, and an error in a cache listener would fail the query.
    }
  };
  note(cache.getAll());
  cache.subscribe(({ query }) => note([query]));
}

/** The memory of the query client above, which is recording from the first call on. A server has none. */
export function useMemory(): Memory | undefined {
  const cache = useContext(QueryClientContext)?.getQueryCache();
  const setting = useContext(DefaultsContext).memory;
  if (!cache || typeof window === "undefined") return undefined;
  const known = memories.get(cache);
  const memory = known ?? createMemory();
  memories.set(cache, memory);
  memory.setting = setting;
  if (!known) record(cache, memory);
  return memory;
}
