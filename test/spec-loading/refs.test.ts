import { join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { loadSpec } from "../../src/spec/index.js";
import { Reader } from "../../src/spec/reader.js";
import { generated } from "../support/generated.js";
import { filesIn } from "../support/pack.js";
import { folderWith, load, outputOf, ref, returning, serverWith, specOf, specReturning } from "./helpers.js";

const object = (properties: object) => ({ type: "object", required: Object.keys(properties), properties });
const exported = (text = "") =>
  [...text.matchAll(/^export (?:type|interface) (\w+)/gm)].map((match) => match[1]).sort();

const SPLIT = {
  "api/openapi.json": specOf(
    {
      "/pets/{id}": ref("paths/pets.json#/~1pets~1%7Bid%7D"),
      "/old": { get: returning("getOld", ref("../old/defs.json#/Pet")) },
    },
    { Pet: ref("./schemas/pet.json"), Tag: object({ label: { type: "string" } }) },
  ),
  "api/paths/pets.json": {
    "/pets/{id}": {
      parameters: [ref("../common parts.json#/id")],
      get: { operationId: "getPet", responses: { 200: ref("../common%20parts.json#/default") } },
    },
    unused: ref("../broken.json"),
  },
  "api/common parts.json": {
    id: { name: "id", in: "path", required: true, schema: ref("schemas/pet.json#/properties/id") },
    default: {
      description: "OK",
      content: { "application/json": { schema: ref("./paths/../schemas/pet.json") } },
    },
  },
  "api/schemas/pet.json": object({
    id: { type: "integer" },
    example: ref("../openapi.json#/components/schemas/Tag"),
    friends: { type: "array", items: ref("#") },
  }),
  "api/broken.json": '{"',
  "old/defs.json": { Pet: object({ age: ref("#/Age") }), Age: { type: "number" } },
};

test("a spec in many files resolves against the referring file, and exports each schema once", async () => {
  const out = await generated(join(folderWith(SPLIT), "api/openapi.json"));
  expect(out.warnings).toEqual([]);
  expect(
    exported(filesIn(out.dir, "api/schemas.ts")["api/schemas.ts"]).filter((name) =>
      /Pet$|Tag/.test(`${name}`),
    ),
  ).toEqual(["DefsPet", "Pet", "Tag"]);
  const use = `import { fetchGetOld, fetchGetPet, type Pet } from "./api/index.js";
    const pet: Pet = await fetchGetPet({ pathParams: { id: 1 } });
    export const label: string | undefined = pet.friends[0]?.example.label;
    export const age: number = (await fetchGetOld()).age;
    // @ts-expect-error
    fetchGetPet({ pathParams: { id: "1" } });`;
  expect(await out.typecheck({ "use.ts": use })).toBe("");
});

test("it gives the same output from a server, which is asked once for each file that is used", async () => {
  const routes = Object.entries(SPLIT).map(([path, content]) => [encodeURI(`/${path}`), content]);
  const server = await serverWith(Object.fromEntries(routes));
  const cwd = folderWith();
  await generate({ cwd, input: `${server.url}/api/openapi.json`, mocks: true, baseUrl: "" });
  expect(filesIn(join(cwd, "src/api"))).toEqual(await outputOf(SPLIT));
  expect(server.requests).toHaveLength(5);
});

test("a discriminator's mapping may name files", async () => {
  const animal = (sound: string) => object({ kind: { type: "string" }, [sound]: { type: "boolean" } });
  const discriminator = { propertyName: "kind", mapping: { kitten: "./cat.json", puppy: "dog.json" } };
  const dir = folderWith({
    "openapi.json": specReturning(ref("pets/pet.json")),
    "pets/pet.json": { oneOf: [ref("cat.json"), ref("dog.json")], discriminator },
    "pets/cat.json": animal("purrs"),
    "pets/dog.json": animal("barks"),
  });
  const out = await generated(join(dir, "openapi.json"));
  const use = `import { fetchGetA } from "./api/index.js";
    const pet = await fetchGetA();
    export const loud: boolean = pet.kind === "kitten" ? pet.purrs : pet.barks;`;
  expect(await out.typecheck({ "use.ts": use })).toBe("");
});

test("a $ref may stand for all paths, all schemas, the components, the info or an operation", async () => {
  const pet = object({ name: { type: "string" } });
  const whole = await outputOf({
    a: specOf({ "/a": { get: returning("getA", ref("#/components/schemas/Pet")) } }, { Pet: pet }),
  });
  const parts = {
    "info.json": specOf().info,
    "paths.json": { "/a": { get: ref("get.json") } },
    "get.json": returning("getA", ref("schemas.json#/Pet")),
    "components.json": { schemas: ref("schemas.json") },
    "schemas.json": { Pet: pet },
  };
  for (const components of [ref("components.json"), parts["components.json"]]) {
    const root = { openapi: "3.1.0", info: ref("info.json"), paths: ref("paths.json"), components };
    expect(await outputOf({ root, ...parts })).toEqual(whole);
  }
});

test("an $id or $anchor is found, not fetched", async () => {
  const other = await serverWith({});
  const { components } = await load({
    a: specOf(
      {},
      {
        Pet: {
          $id: `${other.url}/pet`,
          properties: { tag: ref("tag"), near: ref("#near"), far: ref("b#far") },
          $defs: { x: { $anchor: "near" } },
        },
        Tag: { $id: `${other.url}/tag`, type: "string" },
      },
    ),
    b: { $defs: { y: { $anchor: "far" } } },
  });
  expect(components.schemas.Pet.properties).toEqual({
    tag: ref("#/components/schemas/Tag"),
    near: ref("#/components/schemas/Pet/$defs/x"),
    far: ref("#/x-external-files/b/$defs/y"),
  });
  expect(other.requests).toEqual([]);
});

test("a missing file is a warning with its place; a broken one is an error with its line", async () => {
  const cwd = folderWith({
    a: specReturning(ref("b.json")),
    "b.json": { items: ref("gone.json#/X") },
    c: specReturning(ref("d.yaml")),
    "d.yaml": "a: 1\na: 2",
  });
  const { apis } = await generate({ cwd, input: "a" });
  expect(apis[0]?.warnings).toEqual([
    {
      code: "dangling-ref",
      message: expect.stringContaining("gone.json#/X"),
      location: expect.stringMatching(/^b\.json#\/items/),
    },
  ]);
  expect((await loadSpec("a", { cwd })).files).toEqual([join(cwd, "a"), join(cwd, "b.json")]);
  await expect(loadSpec("c", { cwd })).rejects.toThrow("d.yaml:2:1");
});

test.each([
  ["file://wsl.localhost/Ubuntu/api/spec.yaml", "./pet.yaml", true],
  ["file://SHARE/specs/spec.yaml", "file://share/common/pet.yaml", true],
  ["file://share/specs/spec.yaml", "//other/specs/pet.yaml", false],
  ["file:///specs/spec.yaml", "//share/specs/pet.yaml", false],
])("%s may refer to %s: %s", (from, reference, isAllowed) => {
  // Only Windows can make a path of these URLs, so nothing is read, and names stay URLs.
  const reader = Object.assign(new Reader({}), { nameOf: String });
  const refusal = reader.checkReference(new URL(reference, from), new URL(from));
  expect(refusal?.message).toEqual(isAllowed ? undefined : expect.stringContaining("on another machine"));
});
