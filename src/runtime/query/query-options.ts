import type { DataTag, SkipToken } from "@tanstack/react-query";
import type { AnyFetcher, Fetcher } from "../client/fetcher.js";
import type { FetchOptions, Variables, WithVariables } from "../client/types.js";
import type { Shape } from "../placeholder/shape.js";
import { type ApiQueryKey, queryKeyOf } from "./key.js";
import { type QueryContext, queryFetch } from "./query-fetch.js";
import type { ListHints } from "./read-call.js";

/** What TanStack's `queryOptions` returns, built without importing React. */
export interface ApiQueryOptions<D, E> {
  queryKey: DataTag<ApiQueryKey, D, E>;
  queryFn: (context: { signal: AbortSignal }) => Promise<D>;
  /** Never set. TanStack's hooks infer the error type from it. */
  throwOnError?: (error: E) => boolean;
}

/** Options that may be idle. Suspense hooks and prefetching do not take them. */
export interface SkippableQueryOptions<D, E> extends Omit<ApiQueryOptions<D, E>, "queryFn"> {
  queryFn: ApiQueryOptions<D, E>["queryFn"] | SkipToken;
}

/** Makes the query options of one read. With `skipToken` as its variables, the query stays idle. */
export interface Query<V, D, E> {
  (...args: WithVariables<V, [options?: Omit<FetchOptions, "signal">]>): ApiQueryOptions<D, E>;
  (
    variables: WithVariables<V>[0] | SkipToken,
    options?: Omit<FetchOptions, "signal">,
  ): SkippableQueryOptions<D, E>;
  // Once more, as `Parameters` and `ReturnType` read the last signature.
  (...args: WithVariables<V, [options?: Omit<FetchOptions, "signal">]>): ApiQueryOptions<D, E>;
  readonly fetcher: Fetcher<V, D, E>;
}

/** A query as the runtime calls it, whatever its types. */
export type AnyQuery = Query<Variables, unknown, Error>;

/** @internal */
export function createQueryOptions<V, D, E>(
  typed: Fetcher<V, D, E>,
  shape?: Shape,
  hints?: ListHints,
): Query<V, D, E> {
  const fetcher = typed as unknown as AnyFetcher;
  const query = (variables: Variables | SkipToken = {}, options?: FetchOptions): unknown => {
    // `skipToken` is recognised by its type, as importing it would bring React along. It gets a key of its own, or it
    // would show the data of the call without variables.
    if (typeof variables === "symbol")
      return { queryKey: [fetcher.api.name, { skipped: fetcher.operation.id }], queryFn: variables };
    const queryKey = queryKeyOf(fetcher, variables);
    const queryFn = (context: QueryContext): Promise<unknown> =>
      queryFetch(fetcher, variables, options, context);
    queryFn.readCall = { ...query, variables, generatedKey: queryKey };
    return { ...fetcher.operation.codec?.queryOptions, queryKey, queryFn };
  };
  return Object.assign(query, { fetcher, shape }, hints) as unknown as Query<V, D, E>;
}
