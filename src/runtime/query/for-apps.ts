export type { ApiInfiniteQueryOptions, InfiniteQuery } from "./infinite-options.js";
export type { PageParam } from "./infinite-paging.js";
export type { ApiQueryKey } from "./key.js";
export type { MediaQuery } from "./media-options.js";
export type { ApiQueryOptions, Query, SkippableQueryOptions } from "./query-options.js";
export { exposeResponses, type ResponseInfo } from "./responses.js";
export { deserializeData, serializeData } from "./serialize-data.js";
export { type SkeletonOptions, type SkeletonQueryOptions, skeletonOptions } from "./skeleton-options.js";
