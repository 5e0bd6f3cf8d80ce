export type { Shape } from "../placeholder/shape.js";
export * from "./boundary/index.js";
export * from "./hooks/index.js";
export * from "./paging/index.js";
export * from "./skeleton/index.js";
export * from "./tracker/index.js";
export * from "./writes/index.js";
