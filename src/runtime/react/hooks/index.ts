export { createQueryHook } from "./query-hook.js";
export { createSuspenseQueryHook } from "./suspense-query-hook.js";
export type { QueryHook, QueryHookOptions, SuspenseQueryHook, SuspenseQueryHookOptions } from "./types.js";
export { useResponse } from "./use-response.js";
