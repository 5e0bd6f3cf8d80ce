import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { defineConfig, type GenerateOptions, generate } from "../../src/index.js";
import { folderWith, returning, shop } from "../spec-loading/helpers.js";
import { filesIn } from "../support/pack.js";
import { specOf } from "../writes/support.js";

async function run(options: GenerateOptions) {
  const cwd = folderWith();
  const { apis } = await generate({ cwd, input: shop(), ...options });
  const files = filesIn(join(cwd, "src/api"));
  const text = Object.values(files).join("\n");
  const exports = [...text.matchAll(/^export (?:const|type|interface) (\w+)/gm)].map(
    (match) => `${match[1]}`,
  );
  return { ...apis[0], files, exports, fetchers: exports.filter((name) => name.startsWith("fetch")).sort() };
}

describe("the config file", () => {
  const api = '{ input: "spec.json", output: "out" }';
  test.each([
    [
      "ts",
      `import { type ApiConfig, defineConfig } from "openapi-suspense"; const api: ApiConfig = ${api}; export default defineConfig(api);`,
    ],
    ["mts", `export default await Promise.resolve(${api} as const);`],
    ["js", `module.exports = ${api};`],
    ["mjs", `export default [${api}];`],
    ["json", '\ufeff{ "input": "spec.json", "output": "out" }'],
  ])("is found as .%s", async (extension, text) => {
    const cwd = folderWith({ [`openapi-suspense.config.${extension}`]: text, "spec.json": shop() });
    expect((await generate({ cwd })).apis).toMatchObject([{ name: "shop", output: join(cwd, "out") }]);
  });

  test("has paths of its own, while options start at the working directory", async () => {
    const cwd = folderWith({ "a/c.json": { input: "spec.json", output: "out" }, "a/spec.json": shop() });
    expect((await generate({ cwd, config: "a/c.json" })).apis[0]?.output).toBe(join(cwd, "a/out"));
    expect((await generate({ cwd, config: "a/c.json", output: "b" })).apis[0]?.output).toBe(join(cwd, "b"));
  });

  test.each([
    [{}, "No spec given"],
    [{ "openapi-suspense.config.ts": "export default {{" }, /^openapi-suspense\.config\.ts: .*:1:\d+/],
    [{ "openapi-suspense.config.ts": "export const a = 1;" }, "exports no config"],
    [{ "openapi-suspense.config.js": 'throw new Error("no token");' }, "config.js: no token"],
    [{ "openapi-suspense.config.json": '{"input": }' }, "config.json:1:11"],
    [{ "openapi-suspense.config.json": {}, "openapi-suspense.config.js": "" }, "Keep one"],
    [
      { "openapi-suspense.config.json": { input: "a", ouptut: "b" } },
      'config.json: Unknown key "ouptut". Did you mean "output"?',
    ],
  ])("says what is wrong with it (%#)", async (files, message) => {
    await expect(generate({ cwd: folderWith(files) })).rejects.toThrow(message);
  });
});

test.each<[any, string]>([
  [{ baseURL: "/a" }, 'Did you mean "baseUrl"?'],
  [{ out: "a" }, 'Did you mean "output"?'],
  [{ zzzzzz: 1 }, "The keys are: input, output"],
  [{ include: { tag: ["pets"] } }, 'Unknown key "tag" in include. Did you mean "tags"?'],
  [{ include: { tags: "pets" } }, "include.tags must be a list"],
  [{ operations: { search: { kind: "raed" } } }, 'Did you mean "read"?'],
  [
    { operations: { search: { paging: { style: "page", parm: "p" } } } },
    'in operations["search"].paging. Did you mean "param"?',
  ],
  [{ headers: { Authorization: undefined } }, "environment variable"],
  [{ baseUrl: "api.example.com" }, "baseUrl must be a URL"],
  [{ include: { tags: ["pet"] } }, 'include.tags: "pet" matches no operation. Did you mean "pets"?'],
  [{ operations: { listPet: { name: "a" } } }, 'Did you mean "listPets"?'],
  [
    { operations: { "POST */serach": {} } },
    '"POST */serach" matches no operation. Did you mean "POST /search"?',
  ],
  [{ operations: { "list*": { name: "a" } } }, "Rename one by that key"],
  [{ patch: () => JSON.parse("") }, "patch function threw"],
  [{ patch: () => ({}) }, "patch function gave is not an OpenAPI spec"],
])("refuses %j", async (options, message) => {
  await expect(run(options)).rejects.toThrow(message);
});

test.each<[GenerateOptions, string[]]>([
  [{ include: { tags: ["pets"] } }, ["AddPet", "ListPets"]],
  [{ include: { paths: ["/admin/*"], operationIds: ["search"] } }, ["ListOrders", "Search"]],
  [{ include: { paths: ["/pets/**"] }, exclude: { operationIds: ["POST /pets"] } }, ["ListPets"]],
  [{ exclude: { operationIds: [/^list/g] } }, ["AddPet", "Search"]],
])("filters by %j", async (options, names) => {
  expect((await run(options)).fetchers).toEqual(names.map((name) => `fetch${name}`));
});

test("a filter drops the schemas that are no longer used", async () => {
  const { exports } = await run({ exclude: { tags: ["orders"] } });
  expect(exports.filter((name) => /^(Pet|Owner|Order)$/.test(name)).sort()).toEqual(["Owner", "Pet"]);
});

test("an exclusion that matches nothing is a warning, and fatal when strict", async () => {
  const exclude = { tags: ["order"] };
  expect((await run({ exclude })).warnings).toMatchObject([
    { message: expect.stringContaining('Did you mean "orders"?') },
  ]);
  await expect(run({ exclude, strict: true })).rejects.toThrow("unused-exclude");
});

test("overrides, the name, the base URL and a patch reach the output", async () => {
  const { exports, files, name } = await run({
    name: "store",
    baseUrl: "/proxy",
    operations: { "post /search": { kind: "read", name: "find" }, listOrders: { kind: "write" } },
    async patch({ paths }) {
      if (paths) paths["/new"] = { get: returning("getNew", {}) };
    },
  });
  expect(exports).toEqual(expect.arrayContaining(["useSuspenseFind", "useListOrders", "useSuspenseGetNew"]));
  expect(exports).not.toContain("useSuspenseListOrders");
  expect(name).toBe("store");
  expect(files["api.ts"]).toContain('"/proxy"');
});

describe("patterns as keys of operations", () => {
  const input = specOf({
    "POST /flows/filter": { id: "filterFlows" },
    "POST /runs/filter": { id: "filterRuns" },
    "DELETE /runs/filter": { id: "clear" },
    "POST /files/*": { id: "star" },
    "POST /files/upload": { id: "upload" },
  });
  const [read, write] = [{ kind: "read" }, { kind: "write" }] as const;

  test.each<[GenerateOptions["operations"], string[]]>([
    [{ "post */filter": read }, ["FilterFlows", "FilterRuns"]],
    [{ "filter*": read }, ["FilterFlows", "FilterRuns"]],
    [{ "/flows/**": read }, ["FilterFlows"]],
    [{ filterRuns: write, "POST */filter": read }, ["FilterFlows"]],
    [{ "POST */filter": read, "POST /runs/*": write }, ["FilterFlows"]],
    [{ filterRuns: { name: "runs" }, "POST */filter": read }, ["FilterFlows", "Runs"]],
    [{ "*/filter": read, clear: write }, ["FilterFlows", "FilterRuns"]],
    [{ "POST /files/*": read }, ["Star"]],
  ])("%j makes reads of %j", async (operations, names) => {
    const { exports } = await run({ input, operations });
    expect(exports.flatMap((name) => /^useSuspense(.*)/.exec(name)?.[1] ?? []).sort()).toEqual(names);
  });

  test("never make a read of a DELETE", () =>
    expect(run({ input, operations: { "*/filter": read } })).rejects.toThrow(
      '"*/filter" would make a read of "DELETE /runs/filter"',
    ));
});

test("invalidation can be turned off for a whole API", async () => {
  const off = await run({ invalidates: false });
  expect(off.files).toEqual(
    (await run({ operations: { addPet: { invalidates: false }, search: { invalidates: false } } })).files,
  );
  expect(off.files).not.toEqual((await run({})).files);
});

describe("several APIs", () => {
  const a = { input: shop(), name: "a", output: "a" };
  const b = { input: shop(), name: "b", output: "a/b" };

  test("are all generated, also one inside the other, or one is chosen", async () => {
    const options = { cwd: folderWith(), config: defineConfig([a, b]) };
    expect((await generate({ ...options, api: "b" })).apis).toMatchObject([{ name: "b", stale: true }]);
    expect((await generate(options)).apis).toMatchObject([{ stale: true }, { stale: false }]);
    expect((await generate({ ...options, check: true })).stale).toBe(false);
  });

  test.each<[GenerateOptions, string]>([
    [{ config: [a, { ...b, input: "gone.json" }] }, "File not found"],
    [{ config: [a, { ...b, output: "./a/" }] }, "Two APIs write to a"],
    [{ config: [a, { ...b, name: "a" }] }, "would share query keys"],
    [{ config: [a, b], headers: { a: "b" } }, 'cannot share "headers"'],
    [{ config: [a, b], api: "c" }, 'No API of the config has the name "c"'],
  ])("are not written when one is wrong (%#)", async (options, message) => {
    const cwd = folderWith();
    await expect(generate({ cwd, ...options })).rejects.toThrow(message);
    expect(existsSync(join(cwd, "a"))).toBe(false);
  });
});
