"use client";
import { type SkipToken, useQuery } from "@tanstack/react-query";
import { useContext } from "react";
import type { Variables } from "../../client/types.js";
import type { AnyQuery, Query } from "../../query/query-options.js";
import { SkeletonContext } from "../shared/skeleton-context.js";
import { useQueryPolicy } from "./query-policy.js";
import type { OwnHookOptions, QueryHook } from "./types.js";

/** @internal */
export function createReadHook<V, D, E>(typed: Query<V, D, E>): QueryHook<V, D, E> {
  const query = typed as unknown as AnyQuery;
  // biome-ignore lint/correctness/noComponentHookFactories: called once for each operation, at module level
  return function useOperation(
    variables?: Variables | SkipToken,
    { client, ...given }: OwnHookOptions<unknown> = {},
  ): unknown {
    const options = useQueryPolicy(given, query(variables, { client }), query.fetcher);
    const skeleton = useContext(SkeletonContext);
    if (skeleton) return skeleton.read(options, false);
    // biome-ignore lint/correctness/useHookAtTopLevel: a component is in a skeleton for all its life, or never
    return useQuery(options as Parameters<typeof useQuery>[0]);
  } as QueryHook<V, D, E>;
}
