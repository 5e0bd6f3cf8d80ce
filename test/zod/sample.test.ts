import { expect, test } from "vitest";
import { githubSpec, SAMPLE, sampleSpec } from "../../scripts/outside.js";
import { generated } from "../support/generated.js";

test.each(["GitHub", ...SAMPLE])("%s compiles with every option on", async (name) => {
  const path = name === "GitHub" ? githubSpec() : sampleSpec(name);
  const out = await generated(path, {
    model: { names: "short", dates: true, int64: "bigint" },
    output: { mocks: true, zod: true },
  });
  expect(out.typecheck()).toBe("");
});
