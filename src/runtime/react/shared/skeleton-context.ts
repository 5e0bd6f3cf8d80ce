"use client";
import type { QueryKey, UseQueryResult } from "@tanstack/react-query";
import { type Context, createContext, useContext } from "react";
import type { PlaceholderOptions } from "../../placeholder/override.js";

/** The options that a hook would give to TanStack Query. */
export interface ReadOptions {
  queryKey: QueryKey;
  queryFn?: unknown;
  skeleton?: PlaceholderOptions<unknown> | undefined;
}

export interface SkeletonScope {
  /**
   * A result on cached or placeholder data. It calls no hook. A read that does not suspend heeds `enabled`, and sends
   * no request.
   */
  read(options: ReadOptions, suspends: boolean): UseQueryResult;
  /** Lets the effects of the component that is rendering run. */
  keepEffects(): void;
}

/**
 * Null outside a skeleton. A component never moves into or out of one without being mounted anew, so a hook
 * may return early on it.
 */
export const SkeletonContext: Context<SkeletonScope | null> =
  /* @__PURE__ */ createContext<SkeletonScope | null>(null);

/**
 * Whether this component is being rendered on placeholder data. A skeleton skips `useEffect`, except in a component that
 * calls this: its effects run, and can check the result.
 *
 * @example
 * const isSkeleton = useIsSkeleton();
 * if (!isSkeleton && pet.status === "sold") return <Navigate to="/pets" />;
 */
export function useIsSkeleton(): boolean {
  const skeleton = useContext(SkeletonContext);
  skeleton?.keepEffects();
  return skeleton !== null;
}

/** `useIsSkeleton` for our own hooks, which must not switch on the effects of the component that calls them. */
export const useIsInSkeleton = (): boolean => useContext(SkeletonContext) !== null;
