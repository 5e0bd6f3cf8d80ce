"use client";
import type { QueryClient, QueryKey, UseQueryResult } from "@tanstack/react-query";
import { type Context, createContext, useContext } from "react";
import type { AnyFetcher } from "../../client/fetcher.js";
import type { Variables } from "../../client/types.js";
import type { Override } from "../../placeholder/create.js";
import type { Shape } from "../../placeholder/shape.js";

/** What the user can say about the placeholder data of one operation. */
export interface PlaceholderOptions<D> {
  /** The length of the response's list. */
  count?: number | undefined;
  /** Replaces any part of the placeholder data: a deep partial, or a function of the data. */
  placeholder?: Override<D> | undefined;
}

/** What the spec says about an operation's list. */
export interface ListHints {
  /** The query parameter that sets the list's length. */
  sizeParam?: string | undefined;
}

/** What a hook asks of the skeleton that it is rendered in. */
export interface SkeletonRequest extends ListHints {
  fetcher: AnyFetcher;
  variables: Variables | undefined;
  shape: Shape;
  /** The options that the hook would give to TanStack Query. */
  options: { queryKey: QueryKey; skeleton?: PlaceholderOptions<unknown> | undefined };
  /** Set by a hook that does not suspend: it heeds `enabled`, and never fetches on a server. */
  plain?: boolean;
  /**
   * Starts the real query; by default, `options` are fetched. Use the client that is passed in, because
   * `useQueryClient` gives a stand-in below a skeleton.
   */
  start?(queryClient: QueryClient): void;
  /** Turns one placeholder response into what the cache would hold. */
  toData?(placeholder: unknown): unknown;
}

/** An operation and the variables that it is called with. */
export type OperationCall = Pick<SkeletonRequest, "fetcher" | "shape" | "variables" | "sizeParam">;

/** The response's shape for each operation that the app has a hook or a skeleton of. The cache has no shapes. */
export const shapes: Map<AnyFetcher, Shape> = /* @__PURE__ */ new Map();

export interface SkeletonScope {
  /** A result on cached or placeholder data. It calls no hook. */
  read(request: SkeletonRequest): UseQueryResult;
}

/**
 * Null outside a skeleton. A component never moves into or out of one without being mounted anew, so a hook
 * may return early on it.
 */
export const SkeletonContext: Context<SkeletonScope | null> =
  /* @__PURE__ */ createContext<SkeletonScope | null>(null);

/** Whether this component is being rendered on placeholder data. Effects run there too: this lets one stand down. */
export function useIsSkeleton(): boolean {
  return useContext(SkeletonContext) !== null;
}
