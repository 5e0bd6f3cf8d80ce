"use client";
import { type ReactNode, useContext, useMemo } from "react";
import { type BoundaryComponent, BoundaryContext, type BoundaryEntry, type BoundaryKind } from "./context.js";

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
export function TrackedBoundary({ component = TrackedBoundary, ...props }: TrackedBoundaryProps): ReactNode {
  return <BoundaryProvider component={component} {...props} />;
}

export function BoundaryProvider({
  id,
  kind,
  component,
  onSuspend,
  children,
}: BoundaryEntry & { children?: ReactNode }): ReactNode {
  const above = useContext(BoundaryContext);
  const entries = useMemo(
    () => [{ id, kind, component, onSuspend }, ...above],
    [id, kind, component, onSuspend, above],
  );
  return <BoundaryContext.Provider value={entries}>{children}</BoundaryContext.Provider>;
}
