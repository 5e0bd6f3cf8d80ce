"use client";
import {
  type Query,
  type QueryCache,
  type QueryKey,
  type QueryOptions,
  useQueryClient,
} from "@tanstack/react-query";
import type { ApiError } from "../../client/errors/api-error.js";
import type { AnyFetcher } from "../../client/fetcher.js";

/** With a longer `Retry-After`, the query fails at once instead of keeping the screen loading. */
const MAX_RETRY_AFTER_MS = 60_000;

/** The milliseconds that a failure's `Retry-After` asks for, in seconds or as a date; NaN if it has none. */
function retryAfterMs(error: unknown): number {
  const header = (error as Partial<ApiError> | null)?.headers?.get?.("retry-after") ?? "";
  return /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
}

/** TanStack's own rule (three times, never on a server), except for a status that a retry will not change. */
function shouldRetry(failures: number, error: unknown): boolean {
  const status = (error as Partial<ApiError> | null)?.status ?? 0;
  const isPermanent = status >= 200 && status < 500 && status !== 408 && status !== 429;
  return (
    failures < 3 &&
    !isPermanent &&
    !(retryAfterMs(error) > MAX_RETRY_AFTER_MS) &&
    typeof window !== "undefined"
  );
}

/** TanStack's own back-off, or longer if the server says so. A timer that is too long would fire at once. */
const retryDelayMs = (failures: number, error: unknown): number =>
  Math.max(Math.min(1000 * 2 ** failures, 30_000), Math.min(retryAfterMs(error) || 0, 2 ** 30));

/**
 * When a prefetch that streams in from a server fails, its error is redacted, and TanStack retries it by the default
 * rule, since it began before any hook. Restarting the fetch gives the real error, under the hook's retry rule.
 */
function restartOnFailure(query: Query, cache: QueryCache): void {
  const { promise } = query;
  // Not at once: the hook's observer has yet to give the query its options, and this may be a render.
  const check = (): void =>
    queueMicrotask(() => {
      if (query.promise !== promise || !query.state.fetchFailureCount || !query.options.queryFn) return;
      void query.cancel({ silent: true });
      query.setState({ fetchStatus: "idle" });
      query.fetch().catch(() => {});
    });
  const stop = cache.subscribe((event) => event.query === query && check());
  promise?.then(stop, stop);
  check();
}

/** Joins a caller's options to a query's own. It adds the default retry rules, unless the app has others. */
export function useQueryPolicy<Given extends object, Own extends { queryKey: QueryKey }>(
  given: Given,
  own: Own,
  { operation: { codec } }: AnyFetcher,
): Given & Own {
  const { structuralSharing } = given as QueryOptions;
  const options = { ...given, ...own, ...(structuralSharing !== undefined && { structuralSharing }) };
  const client = useQueryClient();
  const { queryHash, retry = shouldRetry, retryDelay = retryDelayMs } = client.defaultQueryOptions(options);
  const cache = client.getQueryCache();
  const query = cache.get(queryHash);
  if (query) codec?.revive(query);
  if (
    query?.promise &&
    query.state.fetchStatus !== "idle" &&
    !query.options.queryFn &&
    query.options.retry === undefined
  )
    restartOnFailure(query as Query, cache);
  return { ...options, retry, retryDelay };
}
