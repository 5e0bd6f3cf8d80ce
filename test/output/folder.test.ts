import { existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { type GenerateOptions, generate } from "../../src/index.js";
import { applyChanges } from "../../src/output/write.js";
import { folderWith, ref, returning, shop, specOf } from "../spec-loading/helpers.js";
import { filesIn, writeFiles } from "../support/pack.js";

function project(files = {}) {
  const cwd = folderWith(files);
  const dir = join(cwd, "src/api");
  const gen = async (options: GenerateOptions = {}) =>
    (await generate({ cwd, input: shop(), ...options })).apis[0];
  return { cwd, dir, gen };
}

test("unchanged files are not touched, also after a CRLF checkout", async () => {
  const { dir, gen } = project();
  await gen();
  const crlf = Object.entries(filesIn(dir)).map(
    ([path, text]) => [path, `\ufeff${text.replaceAll("\n", "\r\n")}`] as const,
  );
  writeFiles(dir, Object.fromEntries(crlf));
  for (const [path] of crlf) utimesSync(join(dir, path), 1, 1);
  expect((await gen({ check: true }))?.stale).toBe(false);
  await gen({ baseUrl: "/other" });
  expect(crlf.map(([path]) => path).filter((path) => statSync(join(dir, path)).mtimeMs !== 1000)).toEqual([
    "api.ts",
  ]);
});

test("only our own stale files are removed, and client.ts is never rewritten", async () => {
  const { dir, gen } = project();
  await gen({ mocks: true });
  const mine = { "client.ts": "mine", "hooks/mine.ts": "mine", "notes/a.md": "mine" };
  writeFiles(dir, mine);
  mkdirSync(join(dir, "empty"));
  expect((await gen({ input: specOf() }))?.files.removed).toEqual(
    expect.arrayContaining(["hooks/pets.ts", "mocks.ts"]),
  );
  expect(filesIn(dir)).toMatchObject(mine);
  expect(readdirSync(join(dir, "hooks"))).toEqual(["mine.ts"]);
  expect([existsSync(join(dir, "fetchers")), existsSync(join(dir, "empty"))]).toEqual([false, true]);
});

test.each(["index.ts", "hooks/pets.ts", "Schemas.ts", "queries"])(
  "someone else's %s stops the run before any write",
  async (path) => {
    const { dir, gen } = project({ [`src/api/${path}`]: "mine" });
    await expect(gen()).rejects.toThrow(path);
    expect(filesIn(dir)).toEqual({ [path]: "mine" });
  },
);

test("nothing is written through a link inside the folder", async () => {
  const { dir, gen } = project({ "src/api/client.ts": "" });
  const elsewhere = folderWith();
  symlinkSync(elsewhere, join(dir, "hooks"));
  await expect(gen()).rejects.toThrow("did not generate");
  expect(readdirSync(elsewhere)).toEqual([]);
});

test("a client.ts that was there first is kept, with a warning", async () => {
  const { dir, gen } = project({ "src/api/client.ts": "export default fetch;" });
  expect((await gen())?.warnings).toMatchObject([{ code: "own-client" }]);
  expect(filesIn(dir)["client.ts"]).toBe("export default fetch;");
});

test("an output that is a file is named", async () => {
  await expect(project({ "src/api": "" }).gen()).rejects.toThrow("it is a file");
});

test("a write that fails partway changes nothing", () => {
  const before = { "a.ts": "old", "stale.ts": "old" };
  const dir = folderWith(before);
  const changed = ["a.ts", "x".repeat(300)].map((path) => ({ path, text: "new" }));
  expect(() => applyChanges(dir, { added: [], changed, removed: ["stale.ts"], unchanged: 0 }, [])).toThrow(
    "ENAMETOOLONG",
  );
  expect(filesIn(dir)).toEqual(before);
});

test("strict refuses a flawed spec and writes nothing", async () => {
  const { cwd, gen } = project();
  await expect(gen({ input: specOf({}, { A: ref("#/gone") }), strict: true })).rejects.toThrow(
    "#/components/schemas/A",
  );
  expect(readdirSync(cwd)).toEqual([]);
});

test("a new operation does not take a name that another has", async () => {
  const { gen } = project();
  const old = { "/z": { get: returning("list", {}) } };
  await gen({ input: specOf(old) });
  const input = specOf({ "/a": { get: returning("list", {}) }, ...old });
  expect((await gen({ input, diff: true }))?.operations).toEqual({
    added: [{ name: "getA", key: "GET /a" }],
    changed: [],
    removed: [],
  });
  expect((await gen({ input, check: true }))?.stale).toBe(false);
});

test.each<[string, (spec: any) => unknown, object]>([
  [
    "a schema behind another",
    (spec) => Object.assign(spec.components.schemas.Owner.properties, { zip: {} }),
    { changed: ["listPets"] },
  ],
  [
    "a description",
    (spec) => Object.assign(spec.paths["/search"].post, { description: "New" }),
    { changed: ["search"] },
  ],
  [
    "a parameter",
    (spec) => Object.assign(spec.paths["/pets"].get, { parameters: [{ name: "q", in: "query" }] }),
    { changed: ["listPets"] },
  ],
  ["the server", (spec) => Object.assign(spec, { servers: [{ url: "/v2" }] }), {}],
  ["a removal", (spec) => delete spec.paths["/admin/orders"], { removed: ["listOrders"] }],
])("check tells which operations %s affects, and writes nothing", async (_, edit, expected) => {
  const { dir, gen } = project();
  await gen({ mocks: true });
  const before = filesIn(dir);
  const input = shop();
  edit(input);
  const result = await gen({ input, mocks: true, check: true });
  const names = Object.entries(result?.operations ?? {}).map(([kind, list]) => [
    kind,
    list.map(({ name }: any) => name),
  ]);
  expect(Object.fromEntries(names)).toEqual({ added: [], changed: [], removed: [], ...expected });
  expect(result?.stale).toBe(true);
  expect(filesIn(dir)).toEqual(before);
});

test("a deleted, cut or edited file is stale, and the next run repairs it", async () => {
  const { dir, gen } = project();
  await gen();
  const whole = filesIn(dir);
  rmSync(join(dir, "client.ts"));
  writeFiles(dir, {
    "schemas.ts": whole["schemas.ts"]?.slice(0, 200) ?? "",
    "operations.txt": `${whole["operations.txt"]}<<<<<<< "HEAD\n`,
  });
  expect((await gen({ check: true }))?.files).toEqual({
    added: ["client.ts"],
    changed: ["operations.txt", "schemas.ts"],
    removed: [],
  });
  await gen();
  expect(filesIn(dir)).toEqual(whole);
});

test.each(["mine.ts", "hooks/deep/mine.tsx", "README.md", ".prettierrc", ".prettierrc.yaml", "package.json"])(
  "check passes after the user adds %s",
  async (path) => {
    const { dir, gen } = project({ "package.json": { devDependencies: { msw: "*", next: "*" } } });
    await gen();
    writeFiles(dir, { [path]: "{}" });
    expect((await gen({ check: true, strict: true }))?.stale).toBe(false);
  },
);

test("check passes after the user's last file goes, but not after Prettier's config does", async () => {
  const { dir, gen } = project({ "src/api/mine.ts": "" });
  await gen();
  rmSync(join(dir, "mine.ts"));
  expect((await gen({ check: true }))?.stale).toBe(false);
  rmSync(join(dir, ".prettierrc.cjs"));
  expect((await gen({ check: true }))?.files.added).toEqual([".prettierrc.yaml"]);
});
