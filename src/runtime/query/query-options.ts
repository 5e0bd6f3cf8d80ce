import type { DataTag } from "@tanstack/react-query";
import type { AnyFetcher, Fetcher } from "../client/fetcher.js";
import type { FetchOptions, Variables, WithVariables } from "../client/types.js";
import { type ApiQueryKey, queryKeyOf } from "./key.js";
import { type QueryContext, queryFetch } from "./query-fetch.js";

/** What TanStack's `queryOptions` returns, built without importing React. */
export interface ApiQueryOptions<D, E> {
  queryKey: DataTag<ApiQueryKey, D, E>;
  queryFn: (context: { signal: AbortSignal }) => Promise<D>;
  /** Never set. TanStack's hooks infer the error type from it. */
  throwOnError?: (error: E) => boolean;
}

/** Makes the query options of one read. */
export interface Query<V, D, E> {
  (...args: WithVariables<V, [options?: Omit<FetchOptions, "signal">]>): ApiQueryOptions<D, E>;
  readonly fetcher: Fetcher<V, D, E>;
}

/** A query as the runtime calls it, whatever its types. */
export type AnyQuery = Query<Variables, unknown, Error>;

export function createQueryOptions<V, D, E>(fetcher: Fetcher<V, D, E>): Query<V, D, E> {
  const call = fetcher as unknown as AnyFetcher;
  const query = (variables: Variables = {}, options?: FetchOptions): unknown => ({
    queryKey: queryKeyOf(call, variables),
    queryFn: (context: QueryContext) => queryFetch(call, variables, options, context),
  });
  return Object.assign(query, { fetcher }) as Query<V, D, E>;
}
