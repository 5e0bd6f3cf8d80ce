export type { Shape } from "../placeholder/shape.js";
export {
  createHandlers,
  createMock,
  type Handlers,
  type Mock,
  type MockOptions,
  type MockRequest,
  type MockResolver,
} from "./mock.js";
export type { MockErrors } from "./sample.js";
export {
  createStatefulHandlers,
  route,
  type SeedRows,
  type SeedValue,
  type StatefulHandlers,
} from "./state/handlers.js";
