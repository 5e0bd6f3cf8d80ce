export type { Handlers, Mock, MockOptions, MockRequest, MockResolver } from "./mock.js";
export type { StatefulHandlers } from "./state/handlers.js";
