import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import {
  array,
  content,
  integer,
  object,
  operation,
  ref,
  spec,
  string,
  TYPE_TOOLS,
} from "../support/specs.js";

const cat = object({ "meow!": string });
const dog = object({ "bark!": string });
const variants = [ref("Cat"), ref("Dog")];
const extend = (parent: string, schema: unknown) => ({ allOf: [ref(parent), schema] });
const narrows = (catTag: string, dogTag: string) => `
  export const speak = (pet: api.Pet): string => (pet.kind === "${catTag}" ? pet.meow : pet.bark);
  same<api.Pet["kind"], "${catTag}" | "${dogTag}">(true);
  is<api.Pet>({ kind: "${dogTag}", bark: "" });`;
const discriminator = (mapping?: object) => ({ discriminator: { propertyName: "kind", mapping } });
const MAPPING = { c: "#/components/schemas/Cat", d: "Dog" };

const CASES: Record<string, { given: Record<string, unknown>; want: string; warns?: string[] }> = {
  "a discriminator with no mapping": {
    given: { Pet: { oneOf: variants, ...discriminator() }, Cat: cat, Dog: dog },
    want: narrows("Cat", "Dog"),
  },
  "a discriminator with a mapping": {
    given: { Pet: { anyOf: variants, ...discriminator(MAPPING) }, Cat: cat, Dog: dog },
    want: narrows("c", "d"),
  },
  "variants with their own tag, which wins over name and mapping": {
    given: {
      Pet: { oneOf: variants, ...discriminator({ other: "Dog" }) },
      Cat: object({ kind: { enum: ["feline"] }, "meow!": string }),
      Dog: object({ "kind!": { const: "canine" }, "bark!": string }),
    },
    want: narrows("feline", "canine"),
  },
  "variants that share one tag enum": {
    given: {
      Pet: { oneOf: variants, ...discriminator() },
      Base: object({ "kind!": { enum: ["cat", "dog"] } }),
      Cat: extend("Base", cat),
      Dog: extend("Base", dog),
    },
    want: narrows("cat", "dog"),
  },
  "a parent that lists the children that extend it": {
    given: {
      Pet: object({ "kind!": string, name: string }, { oneOf: variants, ...discriminator(MAPPING) }),
      Cat: extend("Pet", cat),
      Dog: extend("Pet", dog),
    },
    want: `${narrows("c", "d")} same<api.Cat["name"], string | undefined>(true);`,
  },
  "a parent with a mapping and no oneOf": {
    given: {
      Pet: object({ "kind!": string }, discriminator(MAPPING)),
      Cat: extend("Pet", cat),
      Dog: extend("Pet", dog),
    },
    want: narrows("c", "d"),
  },
  "a one-member allOf with nullable": {
    given: { A: { allOf: [ref("Cat")], nullable: true }, Cat: cat },
    want: "same<api.A, api.Cat | null>(true);",
  },
  "required on another member than the property": {
    given: {
      Base: object({ a: string, b: integer }),
      NeedsB: { required: ["b"] },
      A: extend("Base", { required: ["a"] }),
      B: extend("Base", ref("NeedsB")),
      Twice: extend("Base", ref("NeedsBTwice")),
      NeedsBTwice: extend("NeedsB", { required: ["b"] }),
      C: { allOf: [ref("Base")], required: ["a"] },
    },
    want: 'same<api.A["a"], string>(true); same<api.B["b"], number>(true); same<api.C["a"], string>(true);',
  },
  "properties beside oneOf, and branches that hold only required": {
    given: {
      A: object({ "id!": integer }, { oneOf: variants }),
      B: object({ a: string, b: integer }, { oneOf: [{ required: ["a"] }, { required: ["b"] }] }),
      Cat: cat,
      Dog: dog,
    },
    want: `same<api.A["id"], number>(true); is<api.A>({ id: 1, bark: "" }); is<api.B>({ b: 1 });
      same<api.B["a"], string | undefined>(true);
      // @ts-expect-error: one of the two is needed
      is<api.B>({});`,
  },
  "named properties beside typed additionalProperties": {
    given: {
      A: object({ "name!": string, inner: object({ x: string }) }, { additionalProperties: integer }),
      B: extend("Cat", { additionalProperties: integer }),
      Cat: cat,
    },
    want: `is<api.A>({ name: "", inner: { x: "" }, other: 1 }); is<api.B>({ meow: "", other: 1 });
      // @ts-expect-error: no key holds a boolean
      is<api.A>({ name: "", other: true });`,
  },
  "every spelling of null": {
    given: {
      A: { type: "string", nullable: true },
      B: { type: ["string", "null"] },
      C: { anyOf: [string, { type: "null" }] },
      D: { ...ref("S"), nullable: true, description: "beside a reference" },
      E: { type: "string", enum: ["a", null] },
      F: { type: "string", enum: ["a"], nullable: true },
      G: { anyOf: [string, { nullable: true }] },
      S: string,
    },
    want: `${[..."ABCDG"].map((name) => `same<api.${name}, string | null>(true);`).join("")}
      same<api.E, "a" | null>(true); same<api.F, "a" | null>(true);`,
  },
  "odd enums, const, boolean schemas, tuples and a missing type": {
    given: {
      Empty: { type: "string", enum: [] },
      Null: { enum: [null] },
      Const: { const: -1.5 },
      Mistyped: { type: "string", enum: [1, true] },
      Deep: { enum: [{ a: [1] }] },
      Yes: true,
      No: false,
      Pair: { prefixItems: [string, integer], items: false },
      Open: { type: "array", prefixItems: [string, string], minItems: 1, items: integer },
      Untyped: { properties: { a: { items: string } } },
      Mixed: array({ type: ["string", "integer"] }),
    },
    want: `same<api.Empty, string>(true); same<api.Null, null>(true); same<api.Const, -1.5>(true);
      same<api.Mistyped, "1" | "true">(true); same<api.Deep, { a: [1] }>(true); same<api.Yes, unknown>(true);
      same<api.No, never>(true); same<api.Pair, [string, number]>(true);
      same<api.Open, [string, string?, ...number[]]>(true); same<api.Untyped, { a?: string[] }>(true);
      same<api.Mixed, (string | number)[]>(true);`,
  },
  "references into a property, escaped pointers and anchors": {
    given: {
      "a/b c": object({ "x~y": integer, z: { $anchor: "zed", ...string } }),
      A: { $ref: "#/components/schemas/a~1b%20c/properties/x~0y" },
      B: { $ref: "#zed" },
    },
    want: "same<api.A, number>(true); same<api.B, string>(true);",
  },
  "cycles through properties, arrays and maps": {
    given: {
      Node: object({ "next!": ref("Node"), children: array(ref("Node")) }),
      Json: { oneOf: [string, array(ref("Json")), { additionalProperties: ref("Json") }] },
    },
    want: 'same<api.Node["next"]["next"], api.Node>(true); is<api.Json>([{ a: ["x"] }]);',
  },
  "aliases that only lead to themselves": {
    given: { A: ref("B"), B: ref("A"), C: { oneOf: [ref("C"), string] } },
    want: "same<api.A, unknown>(true); same<api.C, string>(true);",
    warns: ["circular-schema #/components/schemas/B", "circular-schema #/components/schemas/C"],
  },
  "a dangling reference and an unknown type": {
    given: { A: object({ "a!": ref("Gone"), "b!": { type: "money" } }) },
    want: "same<api.A, { a: unknown; b: unknown }>(true);",
    warns: [
      "dangling-ref #/components/schemas/A/properties/a",
      "unknown-type #/components/schemas/A/properties/b",
    ],
  },
};

test.each(Object.entries(CASES))("%s", async (_name, { given, want, warns = [] }) => {
  const reads = Object.keys(given)
    .filter((name) => /^\w+$/.test(name))
    .map((name) => [`/${name}`, { get: operation(`read${name}`, ref(name)) }]);
  const out = await generated(spec(Object.fromEntries(reads), given), { output: { mocks: true } });
  expect(out.typecheck({ "use.ts": TYPE_TOOLS + want })).toBe("");
  expect(out.warnings.map(({ code, location }) => `${code} ${location}`)).toEqual(warns);
});

test("readOnly is not demanded, writeOnly is not promised, and a default stays optional", async () => {
  const schemas = {
    Id: { ...integer, readOnly: true },
    User: object({
      "id!": ref("Id"),
      "password!": { ...string, writeOnly: true },
      role: { ...string, default: "guest" },
      team: ref("Team"),
    }),
    Team: object({ "members!": array(ref("User")) }),
  };
  const post = operation("addTeam", ref("Team"), {
    requestBody: { required: true, ...content(ref("Team")) },
  });
  const out = await generated(spec({ "/teams": { post } }, schemas));
  const use = `${TYPE_TOOLS}
    const team = await api.fetchAddTeam({ body: { members: [{ password: "", team: { members: [{ password: "" }] } }] } });
    same<(typeof team)["members"][0]["id"], number>(true);
    same<(typeof team)["members"][0]["password"], string | undefined>(true);
    // @ts-expect-error: the password is demanded
    api.fetchAddTeam({ body: { members: [{}] } });`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});

test("descriptions and deprecation become JSDoc", async () => {
  const schemas = { Pet: object({ old: { ...string, description: "Gone soon.", deprecated: true } }) };
  const get = operation("getPet", ref("Pet"), { summary: "Reads a pet.", deprecated: true });
  const out = await generated(spec({ "/pet": { get } }, schemas));
  expect(out.read("schemas.ts")).toMatch(/\* Gone soon\.\s+\* @deprecated\s+\*\/\s+old\?/);
  expect(out.read("hooks/pet.ts")).toMatch(
    /\* Reads a pet\.[^@]+@deprecated\s+\*\/\s+export const useSuspenseGetPet/,
  );
});

test("selecting operations drops the schemas, and the warnings, that they do not use", async () => {
  const paths = { "/a": { get: operation("a", ref("A")) }, "/b": { get: operation("b", ref("B")) } };
  const schemas = { A: object({ c: ref("C") }), B: ref("Gone"), C: string };
  const out = await generated(spec(paths, schemas), { model: { select: ({ path }) => path === "/a" } });
  expect(out.api.schemas.map(({ name }) => name)).toEqual(["A", "C"]);
  expect(out.warnings).toEqual([]);
  expect(out.typecheck()).toBe("");
});

test.each([
  ["no paths", { ...spec({}), paths: undefined }],
  ["no GET", spec({ "/x": { post: operation("addX") } })],
  [
    "an externalValue example",
    spec({
      "/x": {
        get: {
          responses: {
            200: content(string, "text/plain", { examples: { a: { externalValue: "./a.txt" } } }),
          },
        },
      },
    }),
  ],
])("a spec with %s compiles", async (_name, given) => {
  const out = await generated(given, { output: { mocks: true } });
  expect(out.typecheck()).toBe("");
  expect(out.warnings).toEqual([]);
});

test("schemas nested past the limit are refused with their place", async () => {
  const deep = Array.from({ length: 130 }).reduce((inner) => array(inner), string);
  await expect(generated(spec({}, { Deep: deep }))).rejects.toThrow(
    /nested more than 128 .* #\/components\/schemas\/Deep/,
  );
});
