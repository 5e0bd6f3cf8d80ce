import { expect, test } from "vitest";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";
import { supportOlderShapes } from "../../src/runtime/placeholder/older-shapes.js";

supportOlderShapes();

test.each([
  [
    ["list", ["count", 4, 2, 7], 3],
    [4, 6, 7],
  ],
  [
    ["list", ["count", 4], 3],
    [4, 5, 6],
  ],
  [
    ["list", "id", 0, 0, 2],
    [1, 2],
  ],
])("a shape of version 0.1 gives its options by position: %j", (shape: any, want) => {
  expect(createPlaceholder(shape)).toEqual(want);
});
