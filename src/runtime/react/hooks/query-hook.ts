"use client";
import { type SkipToken, skipToken, useQuery } from "@tanstack/react-query";
import { useContext } from "react";
import type { Variables } from "../../client/types.js";
import type { Shape } from "../../placeholder/shape.js";
import type { AnyQuery, Query } from "../../query/query-options.js";
import { type ListHints, SkeletonContext, shapes } from "../skeleton/context.js";
import { useQueryPolicy } from "./query-policy.js";
import type { OwnHookOptions, QueryHook } from "./types.js";

export function createQueryHook<V, D, E>(
  typed: Query<V, D, E>,
  shape: Shape,
  hints?: ListHints,
): QueryHook<V, D, E> {
  const query = typed as unknown as AnyQuery;
  const { fetcher } = query;
  shapes.set(fetcher, shape);
  // biome-ignore lint/correctness/noComponentHookFactories: called once for each operation, at module level
  return function useOperation(
    input?: Variables | SkipToken,
    { client, ...given }: OwnHookOptions<unknown> = {},
  ): unknown {
    const variables = input === skipToken ? undefined : input;
    const options = useQueryPolicy(given, query(input, { client }), fetcher);
    const skeleton = useContext(SkeletonContext);
    if (skeleton) return skeleton.read({ ...hints, fetcher, variables, shape, options, plain: true });
    // biome-ignore lint/correctness/useHookAtTopLevel: a component is in a skeleton for all its life, or never
    return useQuery(options as Parameters<typeof useQuery>[0]);
  } as QueryHook<V, D, E>;
}
