export type { GenerateOptions } from "./config/jobs.js";
export {
  type ApiConfig,
  type Config,
  defineConfig,
  type OperationFilter,
  type OperationToName,
  type SpecDocument,
  type SpecOperation,
} from "./config/types.js";
export { GenerateError, type Warning } from "./diagnostics.js";
export { type GenerateResult, generate } from "./generate.js";
export type { OperationOverride, PagingOverride } from "./model/overrides.js";
export type { ApiResult } from "./output/index.js";
export type { LearnReport } from "./sizes/learn.js";
