export {
  createSuspenseInfiniteHook,
  type SuspenseInfiniteHook,
  type SuspenseInfiniteHookOptions,
} from "./infinite-hook.js";
