import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";
import { owner, pets, spec } from "../boundaries/spec.js";
import { generated } from "../support/generated.js";
import { entry, har, project, SIZES, sizesFile } from "./support.js";

const SEVEN_PETS = har(entry("/pets", pets(7)));

test("sizes.json is sorted, has a size a line, and is not rewritten when nothing is new", async () => {
  const app = project(spec);
  const recording = har(entry("/pets", pets(7)), entry("/owners/1", owner(1)));
  expect((await app.learn(recording)).files.added).toContain("sizes.json");
  expect(app.read(SIZES)).toBe(`{
  "format": "openapi-suspense sizes",
  "version": 1,
  "operations": {
    "GET /owners/{id}": {
      "$.email": 18,
      "$.name": 7
    },
    "GET /pets": {
      "$": 7,
      "$[*].description": 94,
      "$[*].name": 7
    }
  }
}
`);
  const reformatted = `\ufeff${app.read(SIZES).replaceAll("\n", "\r\n")}`;
  app.write({ [SIZES]: reformatted });
  expect((await app.learn(recording)).stale).toBe(false);
  expect((await app.gen()).stale).toBe(false);
  expect(app.read(SIZES)).toBe(reformatted);
});

test("learning keeps the entries of other operations, also of those that are filtered out or gone", async () => {
  const others = {
    "GET /owners": { "$.items": 9 },
    "GET /pets/{id}": { "$.name": 4 },
    "GET /gone": { $: 2 },
  };
  const app = project(spec, { [SIZES]: sizesFile({ ...others, "GET /pets": { $: 1, "$[*].old": 3 } }) });
  const { files, warnings } = await app.learn(SEVEN_PETS, { include: { paths: ["/pets*"] } });
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('"GET /gone" matches no')]);
  expect(files.changed).toEqual(["sizes.json"]);
  expect(app.sizes()).toEqual({ ...others, "GET /pets": { $: 7, "$[*].description": 94, "$[*].name": 7 } });
});

test("the output is as without the file once that is gone, or holds only what the spec has not", async () => {
  const app = project(spec);
  await app.gen();
  const plain = app.output();
  await app.learn(SEVEN_PETS);
  rmSync(join(app.dir, SIZES));
  await app.gen();
  expect(app.output()).toEqual(plain);
  app.write({ [SIZES]: sizesFile({ "GET /gone": { $: 2 }, "GET /pets": { "$.gone": 2 } }) });
  expect(await app.gen({ strict: true })).toMatchObject({ stale: false });
});

test.each<[object, RegExp]>([
  [sizesFile({ "GET /pest": { $: 2 } }), /^"GET \/pest" matches no operation. Did you mean "GET \/pets"/],
  [sizesFile({ "GET /pets": { $: 2, "$[*].nmae": 9 } }), /"\$\[\*].nmae" of "GET \/pets".*no such field/],
  [sizesFile({ "GET /pets/{id}": { name: 9 } }), /"name" of .*no such field/],
  [sizesFile({ "GET /pets": { "$[*].name": 9 } }), /its list "\$" has no length/],
  [sizesFile({ "GET /owners": { $: 9 } }), /an object, which has no length/],
  [{ version: 1, operations: { "GET /pets": { $: 2 } } }, /has no "format"/],
  [{ ...sizesFile({ "GET /pets": { $: 2 } }), format: "sizes" }, /has no "format"/],
])("%j has no effect, which is a warning that even strict lets pass", async (file, message) => {
  const app = project(spec, { [SIZES]: file });
  expect((await app.gen({ strict: true })).warnings).toEqual([
    {
      code: "unused-size",
      message: expect.stringMatching(message),
      location: expect.stringContaining(SIZES),
    },
  ]);
  expect(JSON.parse(app.read(SIZES))).toEqual(file);
});

test("check writes nothing, and names the operation whose sizes are not built in", async () => {
  const app = project(spec);
  await app.gen();
  const before = app.output();
  expect((await app.learn(SEVEN_PETS, { check: true })).files.added).toEqual(["sizes.json"]);
  expect(app.output()).toEqual(before);

  await app.learn(SEVEN_PETS);
  app.write({ [SIZES]: app.read(SIZES).replace('"$": 7', '"$": 8') });
  const { files, operations } = await app.gen({ check: true });
  expect(files.changed).toEqual(["shapes.ts"]);
  expect(operations?.changed).toEqual([{ name: "listPets", key: "GET /pets" }]);
});

describe("is never overwritten", () => {
  const withSize = (size: unknown) => JSON.stringify(sizesFile({ "GET /pets": { $: size } }));

  test.each([
    ['{\n<<<<<<< HEAD\n"format"', /sizes\.json:2:1: a merge conflict/],
    ...["12", -1, 1.5, [3]].map((size) => [
      withSize(size),
      /sizes\.json: operations\["GET \/pets"]\["\$"] must be a whole number/,
    ]),
    [withSize(1).replace("operations", "operation"), /Did you mean "operations"/],
    [withSize(1).replace(":1,", ":2,"), /version must be 1.*newer openapi-suspense/],
  ] as [string, RegExp][])("if it is broken: %s", async (text, message) => {
    const app = project(spec, { [SIZES]: text });
    await expect(app.gen()).rejects.toThrow(message);
    await expect(app.learn(SEVEN_PETS)).rejects.toThrow(message);
    expect(app.output()).toEqual({ "sizes.json": text });
  });

  test.each(['["S", "M"]', '{ "version": 1, "operations": { "GET /pets": 512 } }'])(
    "if it is the user's own: %s",
    async (text) => {
      const app = project(spec, { [SIZES]: text });
      expect((await app.gen({ strict: true })).warnings).toEqual([]);
      await expect(app.learn(SEVEN_PETS)).rejects.toThrow(/Refusing to overwrite .*sizes\.json/);
      expect(app.read(SIZES)).toBe(text);
    },
  );
});

test("generated code with sizes type-checks, and a shared schema takes no other operation's", async () => {
  const sizes = {
    "GET /pets": { $: 9999 },
    "GET /pets/{id}": { "$.name": 30 },
    "GET /owners": { "$.items": 0 },
    "GET /posts": { "$.items": 2, "$.items[*].name": 11, "$.next_cursor": null },
  };
  const out = await generated(spec, { output: { sizes } });
  expect(out.typecheck()).toBe("");
  const api = await out.load("index");
  const draw = ({ source: { shape } }: any): any => createPlaceholder(shape, { silhouette: shape()[2] });
  expect(draw(api.ListPetsSkeleton)).toHaveLength(200);
  expect(draw(api.GetPetSkeleton).name).toHaveLength(30);
  expect(draw(api.AddPetSkeleton).name).not.toHaveLength(30);
  expect(draw(api.ListOwnersSkeleton).items).toEqual([]);
  const { items, next_cursor } = draw(api.ListPostsSkeleton);
  expect([items.map(({ name }: any) => name.length), next_cursor]).toEqual([[11, 11], null]);
});
