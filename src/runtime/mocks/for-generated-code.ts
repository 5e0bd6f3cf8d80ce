export type { Shape } from "../placeholder/shape.js";
export { createHandlers, createMock, type MockSource } from "./mock.js";
export type { MockErrors } from "./sample.js";
export { createStatefulHandlers, route, type SeedRows, type SeedValue } from "./state/handlers.js";
