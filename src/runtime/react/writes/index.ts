export { createEditHook } from "./edit-hook.js";
export type { Edit, EditHook, EditOptions } from "./edit-types.js";
export type { Invalidates, InvalidationTarget } from "./invalidates.js";
export {
  createMutationHook,
  type MutationHook,
  type MutationHookOptions,
  type MutationResult,
} from "./mutation-hook.js";
export { registerWrites } from "./register-writes.js";
