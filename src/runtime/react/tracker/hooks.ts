"use client";
import { useContext, useDebugValue, useMemo } from "react";
import { useIsInSkeleton } from "../shared/skeleton-context.js";
import { type BoundaryComponent, BoundaryContext, isSuspenseEntry } from "./context.js";

/** The id of the nearest tracked Suspense boundary, or `null`. */
export function useSuspenseOwner(): string | null {
  const id = useContext(BoundaryContext).find(isSuspenseEntry)?.id ?? null;
  useDebugValue(id);
  return id;
}

/** Every tracked Suspense and error boundary above, outermost first. React DevTools shows the ids. */
export function useBoundaryStack(): [id: string, component: BoundaryComponent][] {
  const entries = useContext(BoundaryContext);
  const stack = useMemo(
    () => entries.map(({ id, component }): [string, BoundaryComponent] => [id, component]).reverse(),
    [entries],
  );
  useDebugValue(stack, (shown) => shown.map(([id]) => id));
  return stack;
}

/** Throws in development when no tracked Suspense boundary is above. Does nothing in production. */
export function useThrowIfSuspenseMissing(skip = false): void {
  if (process.env.NODE_ENV !== "production") {
    // biome-ignore-start lint/correctness/useHookAtTopLevel: the condition is fixed at build time
    const owner = useSuspenseOwner();
    // A skeleton is a fallback, so it stands outside its own boundary; nothing in it waits for data.
    const isSkeleton = useIsInSkeleton();
    // biome-ignore-end lint/correctness/useHookAtTopLevel: see above
    if (skip || isSkeleton || owner !== null) return;
    throw new Error(
      "This component may suspend, but no tracked Suspense boundary is above it. Wrap it in a generated " +
        "boundary or in <Suspense>; a plain <Suspense> is tracked only with the openapi-suspense build plugin.",
    );
  }
}
