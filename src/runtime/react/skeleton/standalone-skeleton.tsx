"use client";
import { createContext, type ReactNode, useContext } from "react";
import { MaskedSkeleton, type MaskedSkeletonProps } from "./masked-skeleton.js";
import { NestingWarning } from "./warnings.js";

const MAX_NESTING = 4;

const NestingContext = /* @__PURE__ */ createContext(0);

/**
 * A skeleton that the app renders itself, not a boundary. A page may pass itself as the view. If that copy is still
 * loading, it does the same without end, so the schema is drawn past some depth.
 */
export function StandaloneSkeleton({ view, ...props }: MaskedSkeletonProps): ReactNode {
  const depth = useContext(NestingContext);
  const isTooDeep = depth >= MAX_NESTING;
  return (
    <NestingContext.Provider value={depth + 1}>
      {process.env.NODE_ENV !== "production" && isTooDeep && <NestingWarning />}
      <MaskedSkeleton {...props} view={isTooDeep ? undefined : view} />
    </NestingContext.Provider>
  );
}
