export type { BoundaryComponent, BoundaryKind } from "./context.js";
export { useBoundaryStack, useSuspenseOwner, useThrowIfSuspenseMissing } from "./hooks.js";
export {
  reportSuspense,
  type SuspenseEvent,
  type SuspenseListener,
  setSuspenseListener,
} from "./listener.js";
export { TrackedBoundary, type TrackedBoundaryProps } from "./tracked-boundary.js";
export { TrackedElement } from "./tracked-element.js";
export { warnAboutSuspense } from "./warnings.js";
export { type OnSuspense, wrapSuspendableHook } from "./wrap-suspendable-hook.js";
