"use client";
import type { ReactNode } from "react";
import type { EffectsOption } from "./defaults.js";
import { MaskedSkeleton } from "./masked-skeleton.js";
import type { SlotOptions } from "./schema/slot.js";

export interface ViewSkeletonProps extends SlotOptions, EffectsOption {
  /** The length of the main list in each response that the view reads. */
  count?: number | undefined;
  children?: ReactNode;
}

/** Its children on placeholder data, as a route's pending component. */
export function ViewSkeleton({ children, ...props }: ViewSkeletonProps): ReactNode {
  return <MaskedSkeleton view={children} {...props} />;
}
