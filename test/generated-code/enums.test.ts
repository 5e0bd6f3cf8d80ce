import { build } from "esbuild";
import { expect, test } from "vitest";
import { sourceAliases } from "../support/aliases.js";
import { generated } from "../support/generated.js";
import {
  array,
  content,
  object,
  operation,
  parameter,
  ref,
  spec,
  string,
  TYPE_TOOLS,
} from "../support/specs.js";

const of = (...values: unknown[]) => ({ enum: values });

const NAMED: Record<string, [schema: object, members: object]> = {
  State: [
    of("available", "on-hold", "SOLD_OUT", "GONE", "inReview", null),
    { Available: "available", OnHold: "on-hold", SoldOut: "SOLD_OUT", Gone: "GONE", InReview: "inReview" },
  ],
  Level: [of(3, -1, 1.5, 15), { _3: 3, Minus1: -1, _1_5: 1.5, _15: 15 }],
  Order: [
    of("name", "-name", "+1", "", "<=", "été", '"*/'),
    { Name: "name", MinusName: "-name", Plus1: "+1", Empty: "", "<=": "<=", Été: "été", '"*/': '"*/' },
  ],
  Alike: [
    of("m", "M", "a-b", "a_b", "__proto__", "proto", 1, "1"),
    { m: "m", M: "M", "a-b": "a-b", a_b: "a_b", ["__proto__"]: "__proto__", proto: "proto", 1: 1, "1_": "1" },
  ],
  Varnames: [
    { ...of(0, 1, null), "x-enum-varnames": ["Off", "IS ON"] },
    { Off: 0, "IS ON": 1 },
  ],
  Nswag: [
    { ...of(0, 1), "x-enumNames": ["Low", "High"] },
    { Low: 0, High: 1 },
  ],
  Azure: [
    { ...of("a", "b"), "x-ms-enum": { values: [{ value: "b", name: "Bee" }] } },
    { A: "a", Bee: "b" },
  ],
  Miscounted: [
    { ...of("a", "b"), "x-enum-varnames": ["Bee"] },
    { A: "a", B: "b" },
  ],
  Titled: [
    {
      oneOf: [
        { const: 1, title: "One" },
        { const: 2, title: "Two" },
      ],
    },
    { One: 1, Two: 2 },
  ],
  Aliased: [
    {
      ...of(0, 1, 1, null),
      "x-enum-varnames": ["Off", "On", "Default"],
      "x-enum-descriptions": ["", "Lit", "As shipped"],
    },
    { Off: 0, On: 1, Default: 1 },
  ],
  AliasedTitles: [
    {
      oneOf: [
        { const: 1, title: "One", description: "Ends */ here" },
        { const: 1, title: "Uno" },
        { const: 2, description: "A pair" },
      ],
    },
    { One: 1, Uno: 1, _2: 2 },
  ],
  AliasedAzure: [
    {
      ...of("a"),
      "x-ms-enum": {
        values: [
          { value: "a", name: "Ay" },
          { value: "a", name: "Alpha", description: "Greek" },
        ],
      },
    },
    { Ay: "a", Alpha: "a" },
  ],
  AliasTaken: [
    { ...of(1, 1, 2), "x-enum-varnames": ["A", "B", "B"] },
    { A: 1, B: 2 },
  ],
  SpelledTwice: [
    { ...of(1), "x-enumNames": ["One"], "x-ms-enum": { values: [{ value: 1, name: "ONE" }] } },
    { One: 1 },
  ],
  ByValue: [
    { ...of("s", "l"), "x-enumDescriptions": { l: "Needs a van" } },
    { S: "s", L: "l" },
  ],
  ByName: [
    { ...of(1, 2), "x-enum-varnames": ["Low", "High"], "x-enum-comments": { Low: "Can wait" } },
    { Low: 1, High: 2 },
  ],
  Open: [{ anyOf: [ref("Nswag"), of(5), { type: "integer" }] }, { Low: 0, High: 1, _5: 5 }],
  Object: [of("a"), { A: "a" }],
};

const out = await generated(
  spec(
    {
      "/pets": {
        get: operation("listPets", array(ref("Pet")), {
          parameters: [
            parameter("sort_by", "query", array(of("name", "age"))),
            parameter("error", "query", of("a", "b")),
          ],
        }),
        post: operation("addPet", object({ state: of("new", "known") }), {
          requestBody: content(object({ size: of("s", "l") })),
        }),
      },
    },
    {
      ...Object.fromEntries(Object.entries(NAMED).map(([name, [schema]]) => [name, schema])),
      Pet: object({
        status: { ...of("in", "out"), "x-enum-descriptions": ["At home", ""] },
        owner: object({ kind: of("shop", "farm") }),
        tag: of("x", "y"),
        object: of("pet"),
      }),
      PetTag: string,
      Event: {
        oneOf: [
          object({ type: of("born"), deep: object({ inside: of("a", "b") }) }),
          object({ type: of("sold") }),
        ],
      },
    },
  ),
);
const api = await out.load("index");

test.each(Object.keys(NAMED))("%s is an object too", (name) => {
  expect(Object.entries(api[name])).toEqual(Object.entries(NAMED[name]?.[1] ?? {}));
});

test("a member has its own description, and no other has one", () => {
  const described = [...out.read("schemas.ts").matchAll(/^ {2}\/\*\* (.*) \*\/\n {2}(\w+): .*,$/gm)];
  expect(Object.fromEntries(described.map(([, text, key]) => [key, text]))).toEqual({
    On: "Lit",
    Default: "As shipped",
    One: "Ends *\\/ here",
    _2: "A pair",
    Alpha: "Greek",
    L: "Needs a van",
    Low: "Can wait",
    In: "At home",
  });
});

test("an inline enum is named after its place, and never takes a name from anything else", () => {
  const inline = Object.entries(api).filter(
    ([name, value]) =>
      !(name in NAMED) &&
      /^[A-Z]/.test(name) &&
      Object.values(Object(value)).some((each) => typeof each === "string") &&
      typeof value === "object",
  );
  expect(Object.fromEntries(inline)).toEqual({
    PetStatus: { In: "in", Out: "out" },
    PetOwnerKind: { Shop: "shop", Farm: "farm" },
    PetTagEnum: { X: "x", Y: "y" },
    EventType: { Born: "born", Sold: "sold" },
    ListPetsSortBy: { Name: "name", Age: "age" },
    ListPetsErrorEnum: { A: "a", B: "b" },
    AddPetResponseState: { New: "new", Known: "known" },
    AddPetBodySize: { S: "s", L: "l" },
  });
});

test("the types stay unions of literals, which the objects' values fit", () => {
  const usage = `${TYPE_TOOLS}
    same<api.Nswag, 0 | 1>(true);
    same<api.PetTag, string>(true);
    same<api.PetStatus, "in" | "out">(true);
    is<api.State[]>(["on-hold", null, api.State.OnHold]);
    is<api.Pet>({ status: api.PetStatus.In });
    api.fetchListPets({ queryParams: { sort_by: Object.values(api.ListPetsSortBy) } });`;
  expect(out.typecheck({ "usage.ts": usage })).toBe("");
});

test("a bundle holds only the enums that it uses", async () => {
  const { outputFiles } = await build({
    stdin: { contents: 'export { Nswag } from "./api/schemas.js"', resolveDir: out.dir },
    alias: sourceAliases,
    bundle: true,
    minify: true,
    write: false,
    format: "esm",
  });
  expect(outputFiles[0]?.text).toMatch(/^var \w+=\{Low:0,High:1\};export\{\w+ as Nswag\};\n$/);
});
