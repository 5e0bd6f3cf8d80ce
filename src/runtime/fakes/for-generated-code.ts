export type { Shape } from "../placeholder/shape.js";
export { createFake } from "./fake.js";
