import type { DataTag, InfiniteData } from "@tanstack/react-query";
import type { AnyFetcher, Fetcher } from "../client/fetcher.js";
import type { FetchOptions, Variables, WithVariables } from "../client/types.js";
import type { Shape } from "../placeholder/shape.js";
import { asInfinite } from "./infinite-call.js";
import { fetchPage, type PagedCall } from "./infinite-fetch.js";
import { nextPageParam } from "./infinite-next.js";
import { type PageParam, type Paging, pagingFor, type Values } from "./infinite-paging.js";
import { type ApiQueryKey, type KeyDetails, queryKeyOf, toKeySafe } from "./key.js";
import type { QueryContext } from "./query-fetch.js";
import type { ListHints } from "./read-call.js";
import { parameterAt } from "./value-at.js";

/** What TanStack's `infiniteQueryOptions` returns, built without importing React. */
export interface ApiInfiniteQueryOptions<D, E> {
  queryKey: DataTag<ApiQueryKey, InfiniteData<D, PageParam>, E>;
  queryFn: (context: { signal: AbortSignal; pageParam: PageParam }) => Promise<D>;
  initialPageParam: PageParam;
  getNextPageParam: (page: D, pages: D[], param: PageParam, params: PageParam[]) => PageParam | undefined;
  /** Never set. TanStack's hooks infer the error type from it. */
  throwOnError?: (error: E) => boolean;
}

/** Makes the infinite query options of one paged read. */
export interface InfiniteQuery<V, D, E> {
  (...args: WithVariables<V, [options?: Omit<FetchOptions, "signal">]>): ApiInfiniteQueryOptions<D, E>;
  readonly fetcher: Fetcher<V, D, E>;
  readonly paging: Paging;
}

/** @internal */
export function createInfiniteQueryOptions<V, D, E>(
  typed: Fetcher<V, D, E>,
  paging: Paging,
  shape?: Shape,
  hints?: ListHints,
): InfiniteQuery<V, D, E> {
  const fetcher = typed as unknown as AnyFetcher;

  const query = (variables: Variables = {}, options?: FetchOptions): unknown => {
    const given = (variables[paging.in ?? "queryParams"] ?? {}) as Values;
    const call: PagedCall = {
      api: fetcher.api,
      paging: pagingFor(paging, (name) => parameterAt(given, name)),
      given,
      fetcher,
      variables,
      options,
    };
    const key = queryKeyOf(fetcher, variables);
    const queryKey = [...key.slice(0, -1), { ...(key.at(-1) as KeyDetails), infinite: true }];
    const queryFn = (context: QueryContext & { pageParam: PageParam }): Promise<unknown> =>
      fetchPage(call, context.pageParam, context);
    queryFn.readCall = { ...query, variables, generatedKey: queryKey, asInfinite };
    return {
      ...fetcher.operation.codec?.queryOptions,
      queryKey,
      queryFn,
      initialPageParam: {},
      getNextPageParam: (page: unknown, _pages: unknown[], _param: PageParam, params: PageParam[]) =>
        nextPageParam(call, toKeySafe(fetcher.operation, page), params),
    };
  };
  return Object.assign(query, { fetcher, paging, shape }, hints) as unknown as InfiniteQuery<V, D, E>;
}
