"use client";
import type { UseSuspenseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { AnyFetcher, Fetcher } from "../../client/fetcher.js";
import type { Variables, VariablesArgument } from "../../client/types.js";
import type { PlaceholderOptions } from "../../placeholder/override.js";
import type { Shape } from "../../placeholder/shape.js";
import type { Query } from "../../query/query-options.js";
import type { ListHints, OperationCall } from "../../query/read-call.js";
import type { PlaceholderRequest } from "./data/pass.js";
import { type Scope, useScope } from "./data/scope.js";
import type { EffectsOption } from "./defaults.js";
import { Preconnect } from "./preconnect.js";
import type { SlotOptions } from "./schema/slot.js";
import { StandaloneSkeleton } from "./standalone-skeleton.js";

/** What a view is given: TanStack's suspense result, whose `isPending` is true while `keepPrevious` shows old data. */
export type ViewResult<T, E> = Omit<UseSuspenseQueryResult<T, E>, "isPending"> & { isPending: boolean };

export interface QuerySkeletonProps<V, D, E, T = D>
  extends PlaceholderOptions<D>,
    SlotOptions,
    EffectsOption {
  /** They tell the page size, and which answer to take the size of. No request is sent. */
  variables?: VariablesArgument<V> | undefined;
  options?: { select?: ((data: D) => T) | undefined } | undefined;
  /** The view to render on placeholder data. Without one, the response's schema is drawn. */
  children?: ((result: ViewResult<T, E>) => ReactNode) | ReactNode;
}

/** A stream's skeleton stands for one of its items. */
export type ItemOf<D> = D extends AsyncIterable<infer Item> ? Item : D;

export interface MutationSkeletonProps<D> extends PlaceholderOptions<D>, SlotOptions, EffectsOption {
  /** The view to render on placeholder data, such as the row that is being added. */
  children?: ((result: { data: D }) => ReactNode) | ReactNode;
}

export interface QuerySkeleton<V, D, E> {
  <T = D>(props: QuerySkeletonProps<V, D, E, T>): ReactNode;
  /** For the operation's boundary. */
  readonly source: SkeletonSource<V, D, E>;
}

export interface MutationSkeleton<V, D, E> {
  (props: MutationSkeletonProps<ItemOf<D>>): ReactNode;
  /** For the operation's boundary. */
  readonly source: SkeletonSource<V, D, E>;
}

export interface SkeletonSource<V, D, E> extends ListHints {
  fetcher: Fetcher<V, D, E>;
  shape: Shape;
}

export type AnySource = Omit<OperationCall, "variables">;
type AnyProps = QuerySkeletonProps<Variables, unknown, Error>;

function SampleView({
  sample,
  render,
}: {
  sample: PlaceholderRequest;
  render: (result: never) => ReactNode;
}): ReactNode {
  const { pass, optionsFor } = useScope() as Scope;
  return render(pass.sample({ ...sample, ...optionsFor(sample.fetcher) }) as never);
}

function createSkeleton(source: AnySource): unknown {
  // biome-ignore lint/correctness/noComponentHookFactories: called once for each operation, at module level
  function Skeleton({ variables, options, children, ...props }: AnyProps): ReactNode {
    const subject = { ...source, variables };
    const view =
      typeof children === "function" ? (
        <SampleView sample={{ ...subject, select: options?.select }} render={children} />
      ) : (
        children
      );
    return (
      <>
        <Preconnect subject={subject} />
        <StandaloneSkeleton {...props} subject={subject} view={view} />
      </>
    );
  }
  if (process.env.NODE_ENV !== "production")
    Skeleton.displayName = `Skeleton(${source.fetcher.operation.id})`;
  return Object.assign(Skeleton, { source });
}

/** @internal */
export function createReadSkeleton<V, D, E>(query: Query<V, D, E>): QuerySkeleton<V, D, E> {
  return createSkeleton({ ...query } as unknown as AnySource) as QuerySkeleton<V, D, E>;
}

/** @internal */
export function createWriteSkeleton<V, D, E>(
  fetcher: Fetcher<V, D, E>,
  shape: Shape,
): MutationSkeleton<V, D, E> {
  return createSkeleton({ fetcher: fetcher as unknown as AnyFetcher, shape }) as MutationSkeleton<V, D, E>;
}
