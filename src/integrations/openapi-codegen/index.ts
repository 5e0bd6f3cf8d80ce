export { generateSuspense } from "./generate-suspense.js";
export type { CodegenContext, SuspenseConfig } from "./types.js";
