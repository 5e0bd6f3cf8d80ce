"use client";
import { type Context, createContext, useContext, useDeferredValue } from "react";

export const PendingContext: Context<boolean> = /* @__PURE__ */ createContext(false);

/** Whether the boundary above, with `keepPrevious`, is showing old data while new data loads. */
export function useIsBoundaryPending(): boolean {
  return useContext(PendingContext);
}

/**
 * While `latest` is still loading, returns the value that is on screen. Only a new identity lags behind, so
 * that controlled inputs below stay in step.
 */
export function useDeferredProps<T>(
  latest: T,
  keep: boolean | undefined,
  identityOf: (value: T) => unknown,
): T {
  const shown = useDeferredValue(keep ? latest : undefined);
  return keep && shown && identityOf(shown) !== identityOf(latest) ? shown : latest;
}
