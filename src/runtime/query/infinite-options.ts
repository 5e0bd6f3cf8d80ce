import type { DataTag, InfiniteData } from "@tanstack/react-query";
import type { AnyFetcher, Fetcher } from "../client/fetcher.js";
import { present } from "../client/serialize.js";
import type { FetchOptions, Variables, WithVariables } from "../client/types.js";
import { nextLink } from "./infinite-links.js";
import {
  followLink,
  itemsOf,
  markOf,
  nextPageParam,
  type PageParam,
  type Paging,
} from "./infinite-paging.js";
import { type ApiQueryKey, type KeyDetails, queryKeyOf } from "./key.js";
import { type QueryContext, queryFetch } from "./query-fetch.js";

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

export function createInfiniteQueryOptions<V, D, E>(
  fetcher: Fetcher<V, D, E>,
  paging: Paging,
): InfiniteQuery<V, D, E> {
  const call = fetcher as unknown as AnyFetcher;

  const query = (variables: Variables = {}, options?: FetchOptions): unknown => {
    const given = variables.queryParams ?? {};
    const pager = { api: call.api, paging, given };
    const filters = Object.fromEntries(present(given).filter(([name]) => !paging.params.includes(name)));

    // What a request finds out is noted on its page parameter, which TanStack stores beside the page. That
    // keeps each page the plain response, and a header would not survive hydration anywhere else.
    async function fetchPage(param: PageParam, context: QueryContext): Promise<unknown> {
      let link: string | null | undefined;
      const onResponse = (response: Response): void => {
        link = nextLink(response.headers.get("link"));
        options?.onResponse?.(response);
      };
      const queryParams = param.query ? { ...filters, ...param.query } : given;
      const page = await queryFetch(call, { ...variables, queryParams }, { ...options, onResponse }, context);
      const { probe } = param;
      delete param.probe;
      if (probe && itemsOf(page, paging)?.some((item) => markOf(item) === probe)) {
        param.query = { [paging.params[0] as string]: 2 };
        return fetchPage(param, context);
      }
      if (link === undefined) delete param.link;
      else param.link = link === null ? link : followLink(pager, link);
      return page;
    }

    const key = queryKeyOf(call, variables);
    return {
      queryKey: [...key.slice(0, -1), { ...(key.at(-1) as KeyDetails), infinite: true }],
      queryFn: (context: QueryContext & { pageParam: PageParam }) => fetchPage(context.pageParam, context),
      initialPageParam: {},
      getNextPageParam: (_page: unknown, pages: unknown[], _param: PageParam, params: PageParam[]) =>
        nextPageParam(pager, pages, params),
    };
  };
  return Object.assign(query, { fetcher, paging }) as InfiniteQuery<V, D, E>;
}
