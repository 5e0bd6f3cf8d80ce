"use client";
// TanStack Query keeps a failure, and a suspense hook throws it again without asking the server. So every way
// of trying again comes down to taking failures out of the cache.
import { type Query, type QueryClient, QueryClientContext } from "@tanstack/react-query";
import { useContext, useEffect, useMemo, useRef } from "react";

/** A failure younger than this may be one that React is about to show; forgetting it would fetch in a loop. */
const MIN_FAILURE_AGE_MS = 1000;

const hasFailed = ({ state }: Query): boolean =>
  state.status === "error" && state.fetchStatus === "idle" && state.data === undefined;

/** Not only the failure that was caught: queries that started beside it may have failed as well. */
function removeUnobservedFailures(queryClient: QueryClient | undefined, minAge = 0): void {
  const cache = queryClient?.getQueryCache();
  for (const query of cache?.getAll() ?? []) {
    if (
      hasFailed(query) &&
      query.getObserversCount() === 0 &&
      Date.now() - query.state.errorUpdatedAt >= minAge
    ) {
      cache?.remove(query);
    }
  }
}

export interface FailedQueries {
  caught(error: unknown): void;
  forget(): void;
}

/** Makes a boundary fetch anew after a reset, after leaving it, and when it meets an old failure. */
export function useFailedQueries(variablesHash: string): FailedQueries {
  const queryClient = useContext(QueryClientContext);
  const last = useRef<{ error: unknown }>(undefined);
  // During render, as the children would throw before any effect ran. This covers a request that failed unseen,
  // such as a prefetch or one whose screen was left.
  // biome-ignore lint/correctness/useExhaustiveDependencies: once for each set of variables
  useMemo(() => removeUnobservedFailures(queryClient, MIN_FAILURE_AGE_MS), [queryClient, variablesHash]);

  const failures = useMemo<FailedQueries>(
    () => ({
      caught(error) {
        last.current = { error };
      },
      forget() {
        if (!last.current) return;
        const { error } = last.current;
        last.current = undefined;
        removeUnobservedFailures(queryClient);
        // Another component may be watching the same query, so that one has to stay in the cache.
        void queryClient?.resetQueries({
          predicate: (query) => hasFailed(query) && query.state.error === error,
        });
      },
    }),
    [queryClient],
  );
  useEffect(() => failures.forget, [failures]);
  return failures;
}
