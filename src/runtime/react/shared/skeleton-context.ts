"use client";
import type { QueryKey, UseQueryResult } from "@tanstack/react-query";
import { type Context, createContext, useContext } from "react";
import type { Override } from "../../placeholder/create.js";

/** What the user can say about the placeholder data of one operation. */
export interface PlaceholderOptions<D> {
  /** The length of the response's list. */
  count?: number | undefined;
  /** Replaces any part of the placeholder data: a deep partial, or a function of the data. */
  placeholder?: Override<D> | undefined;
}

/** The options that a hook would give to TanStack Query. */
export interface ReadOptions {
  queryKey: QueryKey;
  queryFn?: unknown;
  skeleton?: PlaceholderOptions<unknown> | undefined;
}

export interface SkeletonScope {
  /**
   * A result on cached or placeholder data. It calls no hook. A read that does not suspend heeds `enabled`, and never
   * fetches on a server.
   */
  read(options: ReadOptions, suspends: boolean): UseQueryResult;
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
