export { ErrorBoundaryGroup, useErrorBoundaryGroup } from "@suspensive/react";
export { BoundaryDefaults, type BoundaryDefaultsProps } from "./defaults.js";
export {
  createMutationBoundary,
  type MutationBoundary,
  type MutationBoundaryProps,
} from "./mutation-boundary.js";
export { useIsBoundaryPending } from "./previous.js";
export { createQueryBoundary, type QueryBoundary, type QueryBoundaryProps } from "./query-boundary.js";
export type {
  BoundaryOptions,
  BoundaryProps,
  CaughtError,
  ErrorFallbackProps,
  SkeletonChoice,
} from "./types.js";
