// The checks that a fake back end gets must not grow with the square of a spec.
import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { content, integer, object, operation, ref, spec, string } from "../support/specs.js";

const kinds = (length: number) => ({
  oneOf: Array.from({ length }, (_, at) => object({ "kind!": { const: `k${at}` }, [`field${at}`]: string })),
});

test.each([
  ["two kinds", kinds(2), true],
  ["a hundred kinds", kinds(100), false],
  ["a reference and any object", { anyOf: [ref("Owner"), { type: "object", nullable: true }] }, false],
])("a field that is a union of %s is checked or not", async (_, union, isChecked) => {
  const paths = {
    "/pets": {
      get: operation("listPets", { type: "array", items: ref("Pet") }),
      post: operation("addPet", ref("Pet"), { requestBody: content(ref("Pet")) }),
    },
  };
  const schemas = { Pet: object({ id: integer, part: union }), Owner: object({ "name!": string }) };
  const out = await generated(spec(paths, schemas), { output: { mocks: true } });
  expect(out.read("mocks.ts").includes("anyOf")).toBe(isChecked);
});
