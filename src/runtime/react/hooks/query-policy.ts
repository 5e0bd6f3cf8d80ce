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

/** Nobody waits longer than this for a screen: they get the error. */
const LONGEST_WAIT_MS = 60_000;

/** The milliseconds that a failure's `Retry-After` asks for, in seconds or as a date; NaN if it has none. */
function retryAfter(error: unknown): number {
  const header = (error as Partial<ApiError> | null)?.headers?.get?.("retry-after") ?? "";
  return /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
}

/** TanStack's own rule (three times, never on a server), but for an answer that asking again will not change. */
function retryUnlessRefused(failures: number, error: unknown): boolean {
  const status = (error as Partial<ApiError> | null)?.status ?? 0;
  const refused = status >= 200 && status < 500 && status !== 408 && status !== 429;
  return failures < 3 && !refused && !(retryAfter(error) > LONGEST_WAIT_MS) && typeof window !== "undefined";
}

/** TanStack's own back-off, or longer if the server says so. A timer that is too long would fire at once. */
const delayAsAsked = (failures: number, error: unknown): number =>
  Math.max(Math.min(1000 * 2 ** failures, 30_000), Math.min(retryAfter(error) || 0, 2 ** 30));

/**
 * A prefetch that streams in from a server fails with its status hidden, and TanStack then retries it by its own
 * rule, as no hook had been seen when it began. Starting anew brings the real error, under the hook's rule.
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
  const {
    queryHash,
    retry = retryUnlessRefused,
    retryDelay = delayAsAsked,
  } = client.defaultQueryOptions(options);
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
