import { existsSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { sourceAliases } from "../support/aliases.js";
import { generated } from "../support/generated.js";
import { array, integer, object, operation, ref, spec, string } from "../support/specs.js";

const API = spec(
  { "/pets": { get: operation("listPets", array(ref("Pet"))) } },
  {
    Pet: object({
      "id!": { ...integer, format: "int64" },
      "name!": string,
      "born!": { ...string, format: "date-time" },
      tag: string,
      "owner!": ref("Owner"),
      friends: array(ref("Pet")),
    }),
    Owner: object({ "id!": { ...string, format: "uuid" }, "email!": { ...string, format: "email" } }),
    Status: { enum: ["available", "sold"] },
    Payment: {
      oneOf: [
        object({ "kind!": { const: "card" }, "last4!": { ...string, pattern: "^\\d{4}$" } }),
        object({ "kind!": { const: "bank" }, "iban!": string }),
      ],
    },
    // Their names meet those of the file's own declarations.
    Shape: object({ "inner!": ref("Fake") }),
    Layout: object({ "inner!": ref("Fake") }),
    Fake: object({ "at!": { ...string, format: "date-time" } }),
  },
);
const output = await generated(API, {
  model: { dates: true, int64: "bigint" },
  output: { fakes: true, zod: true },
});
const [fakes, zod] = await Promise.all(["fakes", "zod"].map(output.load));

test.each(["Pet", "Owner", "Status", "Payment", "Shape", "Layout", "Fake"])("fake%s is valid", (name) => {
  for (const seed of [0, 1, 30, 5000]) {
    const value = fakes[`fake${name}`](undefined, { seed });
    expect(zod[`${name.toLowerCase()}Schema`].safeParse(value).error).toBeUndefined();
  }
});

test("a seed gives the same value each time, and another seed other ids", () => {
  expect(fakes.fakePet()).toEqual(fakes.fakePet({}, { seed: 0 }));
  expect(fakes.fakePet()).not.toBe(fakes.fakePet());
  expect([0, 1, 2].map((seed) => fakes.fakePet({}, { seed }).id)).toEqual([1n, 2n, 3n]);
  expect(() => fakes.fakePet({}, { seed: 0.5 })).toThrow("seed must be a whole number from 0, and not 0.5");
});

test("overrides change, clear and complete fields at any depth", () => {
  const born = new Date(0);
  const pet = fakes.fakePet({ name: "Rex", born, tag: undefined, owner: { email: "a@b.co" } });
  expect(pet).toEqual({ ...fakes.fakePet(), name: "Rex", born, tag: undefined, owner: pet.owner });
  expect(pet.owner).toEqual({ id: fakes.fakeOwner().id, email: "a@b.co" });
});

test("overrides choose a union's member", () => {
  expect(fakes.fakePayment({ kind: "bank" })).toEqual({ kind: "bank", iban: expect.any(String) });
  expect(fakes.fakePayment({ iban: "DE1" })).toEqual({ kind: "bank", iban: "DE1" });
  expect(fakes.fakePayment().kind).toBe("card");
});

test("factories are typed", () => {
  const use = `
    import { fakePet } from "./api/fakes.js";
    export const born: Date = fakePet({ name: "Rex", owner: { email: "a@b.co" } }).born;
    // @ts-expect-error
    fakePet({ name: 1 });
    // @ts-expect-error
    fakePet({ nome: "Rex" });`;
  expect(output.typecheck({ "use.ts": use })).toBe("");
});

test("a bundle with one factory has no other schema, and no MSW", async () => {
  const { outputFiles, metafile } = await build({
    stdin: { contents: 'export { fakeOwner } from "./api/fakes.ts";', resolveDir: output.dir },
    alias: sourceAliases,
    bundle: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  expect(outputFiles[0]?.text).toContain("ownerShape");
  expect(outputFiles[0]?.text).not.toMatch(/petShape|iban/);
  expect(Object.keys(metafile.inputs).filter((path) => path.includes("node_modules"))).toEqual([]);
});

test("they come with the mocks or on request, and leave a file of the user's alone", async () => {
  const run = async (options: object, own?: string) => {
    const dir = mkdtempSync(join(output.dir, "out-"));
    const path = join(dir, "fakes.ts");
    if (own) writeFileSync(path, own);
    await generate({ input: API, output: dir, ...options });
    return existsSync(path) ? readFileSync(path, "utf8") : "none";
  };
  expect(await run({ mocks: true })).toContain("fakePet");
  expect(await run({ mocks: false, fakes: true })).toContain("fakePet");
  expect(await run({ mocks: false })).toBe("none");
  expect(await run({ mocks: true, fakes: false })).toBe("none");
  expect(await run({ mocks: true }, "export const mine = 1;")).toBe("export const mine = 1;");
  await expect(run({ fakes: true }, "export const mine = 1;")).rejects.toThrow("fakes.ts");
});
