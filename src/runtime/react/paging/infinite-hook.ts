"use client";

import {
  type InfiniteData,
  type UseSuspenseInfiniteQueryOptions,
  type UseSuspenseInfiniteQueryResult,
  useSuspenseInfiniteQuery,
} from "@tanstack/react-query";
import { useContext } from "react";
import type { Variables, WithVariables } from "../../client/types.js";
import type { InfiniteQuery } from "../../query/infinite-options.js";
import type { PageParam } from "../../query/infinite-paging.js";
import type { ApiQueryKey } from "../../query/key.js";
import { useQueryPolicy } from "../hooks/query-policy.js";
import type { OwnHookOptions } from "../hooks/types.js";
import { SkeletonContext } from "../shared/skeleton-context.js";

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

/** @internal */
export function createInfiniteReadHook<V, D, E>(
  typed: InfiniteQuery<V, D, E>,
): SuspenseInfiniteHook<V, D, E> {
  const query = typed as unknown as InfiniteQuery<Variables, unknown, Error>;
  // biome-ignore lint/correctness/noComponentHookFactories: called once for each operation, at module level
  return function useSuspenseInfinite(
    variables?: Variables,
    { client, ...given }: OwnHookOptions<unknown> = {},
  ): unknown {
    const options = useQueryPolicy(given, query(variables, { client }), query.fetcher);
    const skeleton = useContext(SkeletonContext);
    if (skeleton) return skeleton.read(options, true);
    // biome-ignore lint/correctness/useHookAtTopLevel: a component is in a skeleton for all its life, or never
    return useSuspenseInfiniteQuery(options);
  } as SuspenseInfiniteHook<V, D, E>;
}
