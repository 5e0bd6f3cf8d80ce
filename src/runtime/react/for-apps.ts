export { ErrorBoundaryGroup, useErrorBoundaryGroup } from "@suspensive/react";
export type { PlaceholderOptions } from "../placeholder/override.js";
export { BoundaryDefaults, type BoundaryDefaultsProps } from "./boundary/defaults.js";
export { useIsBoundaryPending } from "./boundary/keep-previous/pending.js";
export type { MutationBoundary, MutationBoundaryProps } from "./boundary/mutation-boundary.js";
export type { QueryBoundary, QueryBoundaryProps } from "./boundary/query-boundary.js";
export type {
  BoundaryOptions,
  BoundaryProps,
  CaughtError,
  ErrorFallbackProps,
  SkeletonChoice,
} from "./boundary/types.js";
export { ViewBoundary, type ViewBoundaryProps } from "./boundary/view-boundary.js";
export type {
  QueryHook,
  QueryHookOptions,
  SuspenseQueryHook,
  SuspenseQueryHookOptions,
} from "./hooks/types.js";
export { useResponse } from "./hooks/use-response.js";
export type { SuspenseInfiniteHook, SuspenseInfiniteHookOptions } from "./paging/infinite-hook.js";
export { useIsSkeleton } from "./shared/skeleton-context.js";
export type {
  MutationSkeleton,
  MutationSkeletonProps,
  QuerySkeleton,
  QuerySkeletonProps,
  ViewResult,
} from "./skeleton/create-skeleton.js";
export type { SizeStore } from "./skeleton/defaults.js";
export { ViewSkeleton, type ViewSkeletonProps } from "./skeleton/view-skeleton.js";
export type { BoundaryComponent, BoundaryKind } from "./tracker/context.js";
export { useBoundaryStack, useSuspenseOwner, useThrowIfSuspenseMissing } from "./tracker/hooks.js";
export { type SuspenseEvent, type SuspenseListener, setSuspenseListener } from "./tracker/listener.js";
export { TrackedBoundary, type TrackedBoundaryProps } from "./tracker/tracked-boundary.js";
export { warnAboutSuspense } from "./tracker/warnings.js";
export { type OnSuspense, wrapSuspendableHook } from "./tracker/wrap-suspendable-hook.js";
export type { Invalidates, InvalidationTarget } from "./writes/affected-queries.js";
export type { Edit, EditHook, EditOptions } from "./writes/edits/types.js";
export { NotSavedError } from "./writes/errors.js";
export type { MutationHook, MutationHookOptions, MutationResult } from "./writes/mutations/mutation-hook.js";
export { registerWrites } from "./writes/mutations/register-writes.js";
