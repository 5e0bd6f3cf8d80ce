"use client";
// Development only. A waterfall is a render that gets past one query only because its wait has just ended, and
// then starts another under the same boundary. No clock is involved, so a later click is never taken for one.
import { type QueryClient, QueryClientContext, type QueryKey } from "@tanstack/react-query";
import { useContext, useEffect } from "react";
import { useIsInSkeleton } from "../shared/skeleton-context.js";
import { BoundaryContext, type BoundaryEntry, isSuspenseEntry } from "./context.js";

export interface WaterfallProbe {
  /** Notes that the hook suspended, and returns the operation that held its request back, if any. */
  suspended(): string | undefined;
}

/** The hashes of the queries that suspended and whose data has not reached the screen yet. */
const awaitedByClient = /* @__PURE__ */ new WeakMap<QueryClient, Set<string>>();
/** The last such query that a render got past, by boundary instance. */
const lastResolvedByBoundary = /* @__PURE__ */ new WeakMap<
  BoundaryEntry,
  { operation: string; hash: string }
>();

/**
 * The error boundaries directly around a Suspense with a view skeleton. Such a skeleton starts all independent
 * reads together, so a waterfall below it is not reported.
 */
const withViewSkeleton = /* @__PURE__ */ new WeakSet<BoundaryEntry>();

export function useWaterfallProbe(query: {
  operation: string;
  queryKey: QueryKey;
}): WaterfallProbe | undefined {
  const entries = useContext(BoundaryContext);
  const boundary = entries.find(isSuspenseEntry);
  const client = useContext(QueryClientContext);
  const isSkeleton = useIsInSkeleton();
  const hash = client?.defaultQueryOptions({ queryKey: query.queryKey }).queryHash;
  useEffect(() => {
    if (client && hash && !isSkeleton) awaitedByClient.get(client)?.delete(hash);
  });
  if (isSkeleton && entries[0]) withViewSkeleton.add(entries[0]);
  if (!boundary || !client || !hash || isSkeleton) return undefined;
  if (withViewSkeleton.has(entries[entries.indexOf(boundary) + 1] as BoundaryEntry)) return undefined;

  const awaited = awaitedByClient.get(client) ?? new Set();
  awaitedByClient.set(client, awaited);
  const state = client.getQueryCache().get(hash)?.state;
  if (state?.data !== undefined && awaited.has(hash))
    lastResolvedByBoundary.set(boundary, { operation: query.operation, hash });
  const wasStarted = state !== undefined && state.fetchStatus !== "idle";

  return {
    suspended() {
      const before = lastResolvedByBoundary.get(boundary);
      lastResolvedByBoundary.delete(boundary);
      awaited.add(hash);
      const wasHeldBack = !wasStarted && before && before.hash !== hash && awaited.has(before.hash);
      return wasHeldBack ? before.operation : undefined;
    },
  };
}
