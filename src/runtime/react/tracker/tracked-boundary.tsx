"use client";
import { type ReactNode, useContext, useMemo } from "react";
import { type BoundaryComponent, BoundaryContext, type BoundaryKind } from "./context.js";

export interface TrackedBoundaryProps {
  id: string;
  kind: BoundaryKind;
  /** What `useBoundaryStack` shows; `TrackedBoundary` itself by default. */
  component?: BoundaryComponent | undefined;
  children?: ReactNode;
}

/**
 * Tells the hooks below it about a boundary. It catches nothing itself. Put it inside the boundary, around
 * the children: what suspends in a fallback is caught further up.
 */
export function TrackedBoundary({
  id,
  kind,
  component = TrackedBoundary,
  children,
}: TrackedBoundaryProps): ReactNode {
  const above = useContext(BoundaryContext);
  const entries = useMemo(() => [{ id, kind, component }, ...above], [id, kind, component, above]);
  return <BoundaryContext.Provider value={entries}>{children}</BoundaryContext.Provider>;
}
