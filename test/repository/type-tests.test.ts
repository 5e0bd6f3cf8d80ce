import { expect, test } from "vitest";
import { root } from "../support/aliases.js";
import { runIn } from "../support/pack.js";

test("the .test-d.ts files compile", async () => {
  const run = await runIn(root, [process.execPath, "node_modules/typescript/bin/tsc", "-p", "test"]);
  expect(run).toEqual({ code: 0, stdout: "", stderr: "" });
});
