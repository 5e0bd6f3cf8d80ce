export { type PlaceholderOptions, useIsSkeleton } from "./context.js";
export {
  createMutationSkeleton,
  createQuerySkeleton,
  type MutationSkeleton,
  type MutationSkeletonProps,
  type QuerySkeleton,
  type QuerySkeletonProps,
  type ViewResult,
} from "./create-skeleton.js";
export type { SizeStore } from "./defaults.js";
