export {
  createMutationSkeleton,
  createQueryHook,
  createQuerySkeleton,
  createSuspenseInfiniteHook,
  createSuspenseQueryHook,
} from "../deprecated/react.js";
export type { Shape } from "../placeholder/shape.js";
export { createMutationBoundary } from "./boundary/mutation-boundary.js";
export { createQueryBoundary } from "./boundary/query-boundary.js";
export { createReadHook } from "./hooks/query-hook.js";
export { createSuspenseReadHook } from "./hooks/suspense-query-hook.js";
export { createInfiniteReadHook } from "./paging/infinite-hook.js";
export { createReadSkeleton, createWriteSkeleton } from "./skeleton/create-skeleton.js";
export { reportSuspense } from "./tracker/listener.js";
export { TrackedElement } from "./tracker/tracked-element.js";
export { createEditHook } from "./writes/edits/edit-hook.js";
export { createMutationHook } from "./writes/mutations/mutation-hook.js";
// An app's own declaration files name it.
export type { CallOptions } from "./writes/mutations/run-write.js";
export type { ReadGroup } from "./writes/rules.js";
