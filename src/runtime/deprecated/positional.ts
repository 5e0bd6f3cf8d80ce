import type { Shape } from "../placeholder/shape.js";

/**
 * Options by position, which `Shape` still admits so that such code compiles. `upgradeShape` gives them their names.
 * @deprecated Only the output of version 0.1 has these.
 */
export type Positional =
  | readonly ["count", first: number, step: number, last?: number]
  | readonly ["list", item: Shape, length: number, min?: number, max?: number];
