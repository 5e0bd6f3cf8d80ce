"use client";
// What the output of versions 0.1 and 0.2 imports, and today's does not.
import { supportOlderShapes } from "../placeholder/older-shapes.js";
import type { Shape } from "../placeholder/shape.js";
import type { InfiniteQuery } from "../query/infinite-options.js";
import type { Query } from "../query/query-options.js";
import type { ListHints } from "../query/read-call.js";
import { createReadHook } from "./hooks/query-hook.js";
import { createSuspenseReadHook } from "./hooks/suspense-query-hook.js";
import type { QueryHook, SuspenseQueryHook } from "./hooks/types.js";
import { createInfiniteReadHook, type SuspenseInfiniteHook } from "./paging/infinite-hook.js";
import { createReadSkeleton, createWriteSkeleton, type QuerySkeleton } from "./skeleton/create-skeleton.js";

// That output gives a response's shape to each hook and skeleton, where today's gives it to the query.
type ReadArguments<V, D, E> = [query: Query<V, D, E>, shape: Shape, hints?: ListHints];

const withShape = <V, D, E>(...[query, shape, hints]: ReadArguments<V, D, E>): Query<V, D, E> =>
  Object.assign(query, { shape }, hints);

export const createQueryHook = <V, D, E>(...args: ReadArguments<V, D, E>): QueryHook<V, D, E> =>
  createReadHook(withShape(...args));

export const createSuspenseQueryHook = <V, D, E>(
  ...args: ReadArguments<V, D, E>
): SuspenseQueryHook<V, D, E> => createSuspenseReadHook(withShape(...args));

export const createSuspenseInfiniteHook = <V, D, E>(
  query: InfiniteQuery<V, D, E>,
  shape: Shape,
): SuspenseInfiniteHook<V, D, E> =>
  createInfiniteReadHook(Object.assign(query, { shape, sizeParam: query.paging.sizeParam }));

export function createQuerySkeleton<V, D, E>(...args: ReadArguments<V, D, E>): QuerySkeleton<V, D, E> {
  supportOlderShapes();
  return createReadSkeleton(withShape(...args));
}

export const createMutationSkeleton: typeof createWriteSkeleton = (...args) => {
  supportOlderShapes();
  return createWriteSkeleton(...args);
};
