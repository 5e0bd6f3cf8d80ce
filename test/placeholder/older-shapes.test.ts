import { expect, test } from "vitest";
import { upgradeShape } from "../../src/runtime/deprecated/shapes.js";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";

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
  expect(createPlaceholder(upgradeShape(shape))).toEqual(want);
});
