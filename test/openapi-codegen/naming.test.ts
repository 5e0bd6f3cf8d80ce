import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { codegenQueryName } from "../../src/integrations/openapi-codegen/naming.js";

test("names query options as their two libraries do", () => {
  const tools = installed("test/tools/openapi-codegen");
  const require = createRequire(join(tools, "node_modules/@openapi-codegen/typescript/package.json"));
  const [{ camel }, { camelCase }] = [require("case"), require("lodash")];
  const part = fc.constantFrom(
    "get",
    "Pet",
    "ID",
    "a",
    "B",
    "2",
    "1",
    "11",
    "st",
    "nd",
    "th",
    "fa",
    "-",
    "_",
    "/",
  );
  fc.assert(
    fc.property(fc.array(part, { minLength: 1, maxLength: 7 }), (parts) => {
      const id = camel(`x${parts.join("")}`);
      expect(codegenQueryName(id)).toBe(camelCase(`${camel(id)}Query`));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
