import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/aliases.js";
import { filesIn } from "../support/pack.js";

/** The folders of `src/runtime/react`. Each may import only from those before it. */
const LAYERS = ["shared", "tracker", "hooks", "paging", "writes", "skeleton", "boundary"];

test("the folders of the React runtime import in one direction", () => {
  const layerOf = (path: string) => LAYERS.indexOf(path.split("/")[0]);
  const files = Object.entries(filesIn(join(root, "src/runtime/react"))).filter(([path]) =>
    path.includes("/"),
  );
  expect(new Set(files.map(([path]) => path.split("/")[0]))).toEqual(new Set(LAYERS));
  const imports = files.flatMap(([path, text]) =>
    [...text.matchAll(/from "(\.[^"]*)"/g)].map(([, to]) => [path, posix.join(path, "..", to)]),
  );
  expect(imports.filter(([from, to]) => layerOf(to) < layerOf(from)).length).toBeGreaterThan(20);
  expect(imports.filter(([from, to]) => layerOf(to) > layerOf(from))).toEqual([]);
});
