"use client";

import {
  type InfiniteData,
  type QueryClient,
  type UseSuspenseInfiniteQueryOptions,
  type UseSuspenseInfiniteQueryResult,
  useSuspenseInfiniteQuery,
} from "@tanstack/react-query";
import { useContext } from "react";
import type { Variables, WithVariables } from "../../client/types.js";
import type { Shape } from "../../placeholder/shape.js";
import type { InfiniteQuery } from "../../query/infinite-options.js";
import type { PageParam } from "../../query/infinite-paging.js";
import type { ApiQueryKey } from "../../query/key.js";
import { useQueryPolicy } from "../hooks/query-policy.js";
import type { OwnHookOptions } from "../hooks/types.js";
import { SkeletonContext, shapes } from "../skeleton/context.js";

export interface SuspenseInfiniteHookOptions<D, E, T>
  extends Omit<
      UseSuspenseInfiniteQueryOptions<D, E, T, ApiQueryKey, PageParam>,
      "queryKey" | "queryFn" | "initialPageParam" | "getNextPageParam"
    >,
    OwnHookOptions<D> {}

/** `useSuspenseInfiniteQuery` for one paged read. */
export type SuspenseInfiniteHook<V, D, E> = <T = InfiniteData<D, PageParam>>(
  ...args: WithVariables<V, [options?: SuspenseInfiniteHookOptions<D, E, T>]>
) => UseSuspenseInfiniteQueryResult<T, E>;

const never = (): Promise<never> => new Promise(() => {});

/** No next page, so that a scroll sentinel in a skeleton stays quiet. */
const ONE_PAGE = {
  hasNextPage: false,
  hasPreviousPage: false,
  isFetchingNextPage: false,
  isFetchingPreviousPage: false,
  isFetchNextPageError: false,
  isFetchPreviousPageError: false,
  fetchNextPage: never,
  fetchPreviousPage: never,
};

export function createSuspenseInfiniteHook<V, D, E>(
  typed: InfiniteQuery<V, D, E>,
  shape: Shape,
): SuspenseInfiniteHook<V, D, E> {
  const query = typed as unknown as InfiniteQuery<Variables, unknown, Error>;
  const { fetcher, paging } = query;
  shapes.set(fetcher, shape);

  // biome-ignore lint/correctness/noComponentHookFactories: called once for each operation, at module level
  return function useSuspenseInfinite(
    variables?: Variables,
    { client, ...given }: OwnHookOptions<unknown> = {},
  ): unknown {
    const options = useQueryPolicy(given, query(variables, { client }), fetcher);
    const skeleton = useContext(SkeletonContext);
    // biome-ignore lint/correctness/useHookAtTopLevel: a component is in a skeleton for all its life, or never
    if (!skeleton) return useSuspenseInfiniteQuery(options);
    const result = skeleton.read({
      fetcher,
      variables,
      shape,
      options,
      sizeParam: paging.sizeParam,
      toData: (page) => ({ pages: [page], pageParams: [{}] }),
      // Its successor, `infiniteQuery`, is missing from most 5.x versions.
      start: (queryClient: QueryClient) => void queryClient.prefetchInfiniteQuery(options),
    });
    return { ...result, ...ONE_PAGE };
  } as SuspenseInfiniteHook<V, D, E>;
}
