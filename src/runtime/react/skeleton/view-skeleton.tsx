"use client";
import type { ReactNode } from "react";
import type { EffectsOption } from "./defaults.js";
import type { SlotOptions } from "./schema/slot.js";
import { StandaloneSkeleton } from "./standalone-skeleton.js";

export interface ViewSkeletonProps extends SlotOptions, EffectsOption {
  /** The length of the main list in each response that the view reads. */
  count?: number | undefined;
  children?: ReactNode;
}

/**
 * Shows its children on placeholder data, masked: the loading state of a page on `useQuery`, or of a route.
 *
 * @example
 * function PetsPage() {
 *   const { data, isPending } = useQuery(petsQuery());
 *   if (isPending) return <ViewSkeleton><PetsPage /></ViewSkeleton>;
 *   return <PetTable pets={data} />;
 * }
 */
export function ViewSkeleton({ children, ...props }: ViewSkeletonProps): ReactNode {
  return <StandaloneSkeleton view={children} {...props} />;
}
