import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { content, object, operation, ref, spec, string } from "../support/specs.js";

const Book = object({ "title!": string });

test.each([
  [
    "allOf",
    2000,
    (next: object, index: number) => ({ allOf: [next, object({ [`p${index % 3}`]: string })] }),
  ],
  ["oneOf", 2000, (next: object) => ({ oneOf: [next, object({ id: string })] })],
  ["$ref", 5000, (next: object) => next],
])("a chain of %s works up to %i links, and a longer one is refused", async (_, limit, link) => {
  const chain = (length: number) => {
    const schemas = Array.from({ length }, (_, index) => [`S${index}`, link(ref(`S${index + 1}`), index)]);
    const item = {
      get: operation("get", ref("S0")),
      put: operation("put", ref("S0"), { requestBody: content(ref("S0")) }),
    };
    return generated(spec({ "/a": item }, { ...Object.fromEntries(schemas), [`S${length}`]: Book }), {
      model: { dates: true },
      output: { mocks: true, zod: true },
    });
  };
  expect((await chain(limit)).read("schemas.ts")).toContain(`export type S${limit} =`);
  await expect(chain(5001)).rejects.toMatchObject({
    code: "too-deep",
    message: expect.stringContaining("limit of 2000"),
  });
});
