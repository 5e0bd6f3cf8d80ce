// Data for mocks and fakes. It has no mark of invention, as it must pass for real in a write.
import { type CreateOptions, createPlaceholder } from "./create.js";
import { KINDS, type Kinds } from "./kinds.js";
import type { Shape } from "./shape.js";
import { textOf } from "./text.js";

export const SAMPLE_KINDS: Kinds = {
  ...KINDS,
  text: textOf,
  email: (index) => `user${index + 1}@example.com`,
  url: (index) => `https://example.com/page/${index + 1}`,
  image: (index) =>
    `data:image/svg+xml,${encodeURIComponent(
      `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="320"><rect width="320" height="320" fill="hsl(${(index * 47) % 360} 45% 70%)"/></svg>`,
    )}`,
};

/** The value that a list of that shape has at `index`. */
export const sampleAt = <D>(shape: Shape, index: number, options?: CreateOptions<D>): D =>
  createPlaceholder(["resource", shape], { ...options, kinds: SAMPLE_KINDS, index });
