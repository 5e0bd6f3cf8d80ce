"use client";
// Versions 0.1 and 0.2 gave a response's shape to each hook and skeleton, where today's output gives it to the query.
import type { Fetcher } from "../client/fetcher.js";
import type { Shape } from "../placeholder/shape.js";
import type { InfiniteQuery } from "../query/infinite-options.js";
import type { Query } from "../query/query-options.js";
import { createReadHook } from "../react/hooks/query-hook.js";
import { createSuspenseReadHook } from "../react/hooks/suspense-query-hook.js";
import type { QueryHook, SuspenseQueryHook } from "../react/hooks/types.js";
import { createInfiniteReadHook, type SuspenseInfiniteHook } from "../react/paging/infinite-hook.js";
import {
  createReadSkeleton,
  createWriteSkeleton,
  type MutationSkeleton,
  type QuerySkeleton,
} from "../react/skeleton/create-skeleton.js";
import { upgradeShape } from "./shapes.js";

interface Hints {
  /** The name of the query parameter that sets a list's length. */
  sizeParam?: string | undefined;
}

type ReadArguments<V, D, E> = [query: Query<V, D, E>, shape: Shape, hints?: Hints];

const withShape = <Q extends object>(query: Q, shape: Shape, { sizeParam }: Hints = {}): Q =>
  Object.assign(
    query,
    { shape: upgradeShape(shape) },
    sizeParam && { pageSizeAt: ["queryParams", sizeParam] },
  );

/** @deprecated Run `gen` again, which writes `createReadHook`. @internal */
export const createQueryHook = <V, D, E>(...args: ReadArguments<V, D, E>): QueryHook<V, D, E> =>
  createReadHook(withShape(...args));

/** @deprecated Run `gen` again, which writes `createSuspenseReadHook`. @internal */
export const createSuspenseQueryHook = <V, D, E>(
  ...args: ReadArguments<V, D, E>
): SuspenseQueryHook<V, D, E> => createSuspenseReadHook(withShape(...args));

/** @deprecated Run `gen` again, which writes `createInfiniteReadHook`. @internal */
export const createSuspenseInfiniteHook = <V, D, E>(
  query: InfiniteQuery<V, D, E>,
  shape: Shape,
): SuspenseInfiniteHook<V, D, E> => createInfiniteReadHook(withShape(query, shape, query.paging));

/** @deprecated Run `gen` again, which writes `createReadSkeleton`. @internal */
export const createQuerySkeleton = <V, D, E>(...args: ReadArguments<V, D, E>): QuerySkeleton<V, D, E> =>
  createReadSkeleton(withShape(...args));

/** @deprecated Run `gen` again, which writes `createWriteSkeleton`. @internal */
export const createMutationSkeleton = <V, D, E>(
  fetcher: Fetcher<V, D, E>,
  shape: Shape,
): MutationSkeleton<V, D, E> => createWriteSkeleton(fetcher, upgradeShape(shape));
