export type { Shape } from "../placeholder/shape.js";
export {
  createHandlers,
  createMock,
  type Mock,
  type MockOptions,
  type MockRequest,
  type MockResolver,
} from "./mock.js";
