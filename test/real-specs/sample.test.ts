// A small fixed sample of real specs. `npm run corpus` runs them all.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { countEmitted, countOperations } from "../../scripts/corpus/operations.js";
import { githubSpec, installed, readmeSpec, SAMPLE, sampleSpec } from "../../scripts/outside.js";
import { generated } from "../support/generated.js";

const guru = (name: string) => [name, () => sampleSpec(name)] as const;
const readme = (path: string) => [path, () => readmeSpec(path)] as const;

test.each([
  ["GitHub", githubSpec] as const,
  ...SAMPLE.map(guru),
  ...["2.0/json/petstore.json", "3.0/json/discriminators.json", "3.1/json/schema-types.json"].map(readme),
])("%s compiles, with every operation", async (_name, pathOf) => {
  const out = await generated(pathOf(), { output: { mocks: true } });
  expect(countEmitted(out.files)).toBe(countOperations(JSON.parse(readFileSync(pathOf(), "utf8"))));
  expect(out.typecheck()).toBe("");
  expect(
    out.files.filter(({ text }) => /@ts-(nocheck|ignore)|^[^/*'"]*(: | as |<)any\b/m.test(text)),
  ).toEqual([]);
});

test.each(["3.0/json/petstore.json", "3.1/json/train-travel.json"])(
  "%s compiles on TypeScript 5 and 7, under bundler and NodeNext resolution",
  async (path) => {
    const out = await generated(readmeSpec(path), { output: { mocks: true } });
    const tsc = join(installed("test/tools/typescript5"), "node_modules/typescript/bin/tsc");
    const options = { module: "NodeNext", moduleResolution: "NodeNext" };
    expect([
      out.typecheck({}, { tsc }),
      out.typecheck({}, { tsc, options }),
      out.typecheck({}, { options }),
    ]).toEqual(["", "", ""]);
  },
);
