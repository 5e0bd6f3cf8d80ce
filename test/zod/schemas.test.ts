import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { installed, readmeSpec, sampleSpec } from "../../scripts/outside.js";
import { sourceAliases } from "../support/aliases.js";
import { generated } from "../support/generated.js";
import {
  array,
  content,
  integer,
  object,
  operation,
  parameter,
  ref,
  spec,
  string,
  TYPE_TOOLS,
} from "../support/specs.js";

const text = (more: object) => ({ ...string, ...more });
const format = (name: string) => text({ format: name });

const CASES: Record<string, [schema: unknown, valid: unknown[], invalid: unknown[]]> = {
  Length: [text({ minLength: 2, maxLength: 3 }), ["ab", "😀😀😀"], ["a", "abcd", 12]],
  Pattern: [text({ pattern: '^\\p{Lu}/"\\d$' }), ['É/"1'], ['é/"1']],
  LoosePattern: [text({ pattern: "^[\\w\\:]+\\_$" }), ["a:_"], ["a:"]],
  SlashedPattern: [text({ pattern: "/^[a-z]+$/i" }), ["aB"], ["a1"]],
  ForeignPattern: [text({ pattern: "\\A[[:alpha:]]+\\z" }), ["abc"], [1]],
  ShortProperty: [text({ pattern: "^[\\pL\\pN]+\\PL\\\\pL$" }), ["é1-\\pL"], ["é1a\\pL", "-1-\\pL"]],
  ForeignEscape: [text({ pattern: "^\\i\\c*$" }), ["abc"], [1]],
  OpenRepeat: [text({ pattern: "^a{,3}$" }), ["aa"], [1]],
  NestedClass: [text({ pattern: "^[[a-z][0-9]]+$" }), ["a"], [1]],
  SubtractedClass: [text({ pattern: "^[a-z-[aeiou]]+$" }), ["b"], [1]],
  BracketFirst: [text({ pattern: "^[]a]+$" }), ["a]"], [1]],
  Brackets: [text({ pattern: "^\\[[a-z[]+\\][\\x41\\u0042]$" }), ["[a[]B"], ["[1]A"]],
  TextLength: [text({ minLength: "1", maxLength: "2" }), ["a"], ["", "abc"]],
  TextRange: [
    { type: "number", minimum: "-1", exclusiveMinimum: "true", maximum: "1e1", multipleOf: "0.5" },
    [-0.5, 10],
    [-1, 10.5, 0.2],
  ],
  TextCount: [array(object({}, { maxProperties: "0" }), { minItems: "1" }), [[{}]], [[], [{ a: 1 }]]],
  NoBound: [text({ maxLength: "many" }), ["abc"], [1]],
  BrokenPattern: [text({ pattern: "(" }), ["abc"], [1]],
  Instant: [
    format("date-time"),
    [
      "2031-05-06T07:08:09Z",
      "2031-05-06T07:08:09.123456-03:30",
      "2031-05-06T07:08:09.123456",
      "2031-05-06 07:08+0000",
    ],
    ["2031-05-06", "2031-02-30T00:00:00Z", "2031-05-06T25:00:00"],
  ],
  Day: [format("date"), ["2032-02-29"], ["2031-02-29"]],
  Time: [format("time"), ["07:08:09", "07:08:09.5+02:00"], ["25:00:00"]],
  Email: [format("email"), ["a=b@localhost"], ["a", ""]],
  Uuid: [format("uuid"), ["00000000-0000-0000-0000-000000000001"], ["1"]],
  Link: [format("uri"), ["git://a/b.git", "https://a.example "], ["/a"]],
  Bytes: [format("byte"), ["aGk=", "a-_b"], ["?"]],
  Count: [{ ...integer, minimum: 1, exclusiveMaximum: 3 }, [1, 2], [0, 3, 1.5, "1"]],
  WideId: [{ ...integer, format: "int64" }, [2 ** 60], [1.5]],
  Price: [{ type: "number", multipleOf: 0.01, minimum: 0, exclusiveMinimum: true }, [19.99], [0, 0.001]],
  Mixed: [{ enum: [1, "a", null, { b: [true] }] }, [1, "a", null, { b: [true] }], ["1", { b: [] }]],
  Tags: [
    array({}, { uniqueItems: true, minItems: 1, maxItems: 2 }),
    [[1, "1"]],
    [
      [],
      [1, 2, 3],
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
    ],
  ],
  Pair: [
    { type: "array", prefixItems: [string, integer], items: false, minItems: 1 },
    [["a"], ["a", 1]],
    [[], ["a", 1, 2]],
  ],
  Closed: [
    object({ "a!": string }, { additionalProperties: false }),
    [{ a: "", unknown: 1 }],
    [{}, [], null],
  ],
  Counts: [
    object({ name: string }, { additionalProperties: integer, minProperties: 1 }),
    [{ name: "a", b: 1 }],
    [{ b: "1" }, {}],
  ],
  Odd: [object({ "a-b!": {}, ["__proto__"]: string }), [{ "a-b": null }], [{}]],
  Tree: [
    object({ "id!": integer, children: array(ref("Tree")), next: ref("Link2") }),
    [{ id: 1, children: [{ id: 2 }] }],
    [{ id: 1, next: { tree: {} } }],
  ],
  Link2: [object({ tree: ref("Tree") }), [{}], [{ tree: { id: 1, children: [{}] } }]],
  Sprout: [
    { allOf: [ref("Tree"), object({ "children!": array(ref("Sprout")), id: { minimum: 1 } })] },
    [{ id: 1, children: [] }],
    [
      { id: 0, children: [] },
      { id: 1, children: [{ id: 2 }] },
    ],
  ],
  Animal: [
    object(
      { "kind!": string },
      { discriminator: { propertyName: "kind", mapping: { cat: "Cat", dog: "Dog" } } },
    ),
    [{ kind: "cat", lives: 9 }],
    [{ kind: "dog", lives: 9 }, { kind: "cow" }],
  ],
  Cat: [
    { allOf: [ref("Animal"), object({ "lives!": integer, friend: ref("Animal") })] },
    [{ kind: "cat", lives: 1 }],
    [{ kind: "cat", lives: 1, friend: {} }],
  ],
  Dog: [
    { allOf: [ref("Animal"), object({ "tricks!": array(string) })] },
    [{ kind: "dog", tricks: [] }],
    [{ kind: "dog" }],
  ],
  Narrowed: [
    {
      oneOf: ["a", "b"].map((tag) => ({
        allOf: [object({ "tag!": { enum: ["a", "b"] } }), object({ tag: { const: tag } })],
      })),
    },
    [{ tag: "b" }],
    [{ tag: "c" }],
  ],
  Contact: [
    object({ mail: string, phone: string }, { anyOf: [{ required: ["mail"] }, { required: ["phone"] }] }),
    [{ phone: "" }],
    [{}, { phone: 1 }],
  ],
  Both: [
    { allOf: [ref("Length"), text({ pattern: "^a" }), text({ pattern: "z$" })] },
    ["az"],
    ["ab", "bz", "abbz"],
  ],
  // A keyword of another type says nothing where the type is known.
  Filled: [{ minLength: 1 }, ["a"], [""]],
  StrayBeside: [{ allOf: [ref("Tags")], minLength: 1 }, [[1]], ["a", []]],
  StrayNamed: [{ allOf: [ref("Filled"), ref("Count")] }, [1], ["a", 0]],
  StrayRequired: [{ ...ref("Length"), required: ["a"] }, ["ab"], [{ a: 1 }]],
  StrayUntyped: [{ allOf: [{ items: integer }, { maximum: 1 }] }, [[2]], [1]],
  StrayInCycle: [object({ next: { ...ref("StrayInCycle"), pattern: "a" } }), [{ next: {} }], [{ next: "a" }]],
  StrayInField: [
    { allOf: [ref("Closed"), { properties: { a: { format: "int64" } } }] },
    [{ a: "1" }],
    [{ a: 1 }],
  ],
  StrayInBranch: [
    object({ "a!": string }, { oneOf: [{ properties: { a: { minimum: 1 } } }, { required: ["b"] }] }),
    [{ a: "" }],
    [{ a: 1 }],
  ],
  StrayForSome: [{ oneOf: [string, array(string)], minLength: 2 }, ["ab", ["a"]], ["a", 1]],
  StrayForNull: [{ anyOf: [string, { type: "null" }], maxLength: 1 }, ["a", null], ["ab"]],
  Maybe: [{ allOf: [ref("Closed")], nullable: true }, [null], [{}]],
  User: [
    object({
      "id!": { ...integer, readOnly: true },
      "name!": string,
      "secret!": text({ writeOnly: true }),
      bio: text({ default: "none" }),
    }),
    [{ id: 1, name: "" }],
    [{ name: "" }],
  ],
};

const SPEC = spec(
  {
    "/users/{id}": {
      put: operation("saveUser", ref("User"), {
        parameters: [
          parameter("id", "path", integer),
          parameter("limit", "query", { ...integer, maximum: 5 }),
          parameter("X-Trace", "header"),
        ],
        requestBody: content(ref("User")),
      }),
      post: operation("upload", undefined, {
        requestBody: content(
          object({ "file!": format("binary"), constructor: string }),
          "multipart/form-data",
        ),
      }),
    },
  },
  {
    ...Object.fromEntries(Object.entries(CASES).map(([name, [schema]]) => [name, schema])),
    UploadBody: string,
    Status: { enum: ["on", "off"] },
  },
);

let out: Awaited<ReturnType<typeof generated>>;
let zod: any;
beforeAll(async () => {
  out = await generated(SPEC, { output: { zod: true } });
  zod = await out.load("zod");
});

test.each(Object.keys(CASES))("%s takes what is valid unchanged, and refuses the rest", (name) => {
  const [, valid = [], invalid = []] = CASES[name] ?? [];
  const schema = zod[`${name[0]?.toLowerCase()}${name.slice(1)}Schema`];
  expect(valid.map((value) => schema.parse(value))).toEqual(valid);
  expect(invalid.filter((value) => schema.safeParse(value).success)).toEqual([]);
});

test("a bound that is no number is reported", () => {
  expect(out.warnings.filter(({ code }) => code === "invalid-schema")).toMatchObject([
    { message: "`maxLength` is not a number, and is ignored.", location: expect.stringContaining("NoBound") },
  ]);
});

test("each part of an operation has a schema, in the direction that it goes", () => {
  const fits = (name: string, value: unknown) => zod[name].safeParse(value).success;
  expect(fits("saveUserBodySchema", { name: "", secret: "", bio: undefined })).toBe(true);
  expect(fits("saveUserBodySchema", { id: 1, name: "" })).toBe(false);
  expect(fits("saveUserResponseSchema", { id: 1, name: "" })).toBe(true);
  expect([{ id: 1 }, {}].map((value) => fits("saveUserPathParamsSchema", value))).toEqual([true, false]);
  expect([{}, { limit: 6 }].map((value) => fits("saveUserQueryParamsSchema", value))).toEqual([true, false]);
  expect(fits("saveUserHeadersSchema", { "X-Trace": 1 })).toBe(false);
  // The declared schema keeps `uploadBodySchema`.
  expect([new File([], "a"), "a"].map((file) => fits("uploadOperationBodySchema", { file }))).toEqual([
    true,
    false,
  ]);
});

test("a discriminator points at the field of the member that it names", () => {
  const { issues } = zod.animalSchema.safeParse({ kind: "dog", tricks: [1] }).error;
  expect(issues.map(({ path }: any) => path)).toEqual([["tricks", 0]]);
});

test("results have our types, and objects can be picked from and extended", () => {
  const usage = `${TYPE_TOOLS}
    import * as z from "zod/v4";
    import * as zod from "./api/zod.js";
    same<z.output<typeof zod.userSchema>, api.User>(true);
    same<z.input<typeof zod.saveUserBodySchema>, api.UserInput>(true);
    same<z.output<typeof zod.animalSchema>, api.Animal>(true);
    same<api.StrayBeside, api.Tags>(true);
    same<api.StrayNamed | api.StrayUntyped, number | number[]>(true);
    same<api.StrayRequired | api.StrayInField["a"], string>(true);
    same<api.StrayForSome, string | string[]>(true);
    same<api.StrayForNull, string | null>(true);
    is<api.StrayInCycle>({ next: { next: { next: {} } } });
    is<api.StrayInBranch>({ a: "" });
    is<api.Tree>(zod.treeSchema.parse({}));
    is<api.Status[]>(zod.statusSchema.options);
    api.fetchSaveUser({
      pathParams: zod.saveUserPathParamsSchema.parse({}),
      queryParams: zod.saveUserQueryParamsSchema.parse({}),
      headers: zod.saveUserHeadersSchema.parse({}),
      body: zod.saveUserBodySchema.parse({}),
    });
    const form = zod.userSchema.pick({ name: true, bio: true }).extend({ again: z.string() });
    same<z.output<typeof form>, { name: string; bio?: string; again: string }>(true);`;
  const tsc = join(installed("test/tools/typescript5"), "node_modules/typescript/bin/tsc");
  expect(out.typecheck({ "usage.ts": usage })).toBe("");
  expect(
    out.typecheck(
      { "usage.ts": usage },
      { tsc, options: { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: "types" } },
    ),
  ).toBe("");
});

// `define` takes a schema's declared type on trust. Here Zod infers it, and the compiler compares the two.
test.each<[string, () => any, object?]>([
  ["the cases above", () => SPEC],
  ["the cases above, with dates and int64", () => SPEC, { dates: true, int64: "string" }],
  ["discriminators", () => readmeSpec("3.0/json/discriminators.json")],
  ["Box", () => sampleSpec("box.com")],
  ["Box, with dates and int64", () => sampleSpec("box.com"), { dates: true, int64: "bigint" }],
])("what Zod itself infers is assignable to the declared types: %s", async (_name, specOf, model = {}) => {
  const { read, typecheck } = await generated(specOf(), { model, output: { zod: true, fetchersOnly: true } });
  const checked = read("zod.ts").replace(
    /: (Zod(?:Object)?Of<(?:[^=]|=>)*>) =\s+\/\* @__PURE__ \*\/ define\(/g,
    (_, type) => `: ${type} = fits<z.output<${type}>>(`,
  );
  expect(checked).not.toContain("define(");
  const fits = "declare function fits<T>(build: () => z.ZodType<T>): never;";
  const options = { exactOptionalPropertyTypes: false, noUnusedLocals: false };
  expect(typecheck({ "api/checked.ts": checked + fits }, { options })).toBe("");
});

async function bundled(contents: string) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: out.dir },
    alias: sourceAliases,
    external: ["zod/*", "react", "react-dom", "@tanstack/*"],
    bundle: true,
    write: false,
    format: "esm",
  });
  return outputFiles[0]?.text ?? "";
}

test("a bundle holds only the schemas that it uses, and no Zod without them", async () => {
  const text = await bundled('export { treeSchema } from "./api/zod.js"');
  expect(text.match(/(?<=var )\w+Schema/g)?.sort()).toEqual(["link2Schema", "treeSchema"]);
  expect(text).not.toContain("ApiError");
  expect(await bundled('export * from "./api/index.js"')).not.toContain("zod/v4");
});
