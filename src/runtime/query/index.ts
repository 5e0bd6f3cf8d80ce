export type { ApiQueryKey } from "./key.js";
export { type ApiQueryOptions, createQueryOptions, type Query } from "./query-options.js";
