export type { Shape } from "../placeholder/shape.js";
export { createInfiniteQueryOptions } from "./infinite-options.js";
export { createMediaQueryOptions } from "./media-options.js";
export { createQueryOptions } from "./query-options.js";
