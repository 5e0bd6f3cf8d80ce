import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { root, runtimeEntries } from "../support/aliases.js";
import { packedApp, packedTarball, runIn } from "../support/pack.js";

const tool = (name: string) => join(installed("test/tools/packaging"), "node_modules/.bin", name);

let app: Awaited<ReturnType<typeof packedApp>>;
beforeAll(async () => {
  app = await packedApp();
  app.link(root, "msw");
});
afterAll(() => app?.remove());

test("publint finds nothing wrong", async () => {
  const { code, stdout, stderr } = await runIn(app.dir, [tool("publint"), await packedTarball(), "--strict"]);
  expect(code, stdout + stderr).toBe(0);
});

test.each([
  ["the runtime's types are right however they are resolved", ["--entrypoints", ...runtimeEntries]],
  [
    "the tools' types are right as modules",
    ["--profile", "esm-only", "--exclude-entrypoints", ...runtimeEntries],
  ],
])("%s", async (_, flags) => {
  const { code, stdout, stderr } = await runIn(app.dir, [tool("attw"), await packedTarball(), ...flags]);
  expect(code, stdout + stderr).toBe(0);
});

/** Prints, for each entry, whether `require` and `import` give the same exports, and the same values. */
const comparing = (entries: string[]) => `
const compare = (required, imported) => {
  const names = Object.keys(imported).sort();
  return {
    sameNames: Object.keys(required).sort().join() === names.join(),
    sameValues: names.every((name) => required[name] === imported[name]),
  };
};
Promise.all([
  ${entries.map((entry) => `import("openapi-suspense/${entry}").then((imported) => compare(require("openapi-suspense/${entry}"), imported))`)}
]).then((results) => console.log(JSON.stringify(results)));`;

async function compared(...args: string[]) {
  const { stdout, stderr } = await runIn(app.dir, [process.execPath, ...args]);
  return JSON.parse(stdout || JSON.stringify(stderr));
}

test("Node and a bundler load one copy for require and import, and the CommonJS build has the same exports", async () => {
  app.write({ "compare.cjs": comparing(runtimeEntries) });
  const oneCopy = runtimeEntries.map(() => ({ sameNames: true, sameValues: true }));
  expect(await compared("compare.cjs")).toEqual(oneCopy);

  const bundle = { bundle: true, external: ["msw"], format: "esm" as const, outfile: "bundle.mjs" };
  buildSync({ ...bundle, absWorkingDir: app.dir, entryPoints: ["compare.cjs"] });
  expect(await compared("bundle.mjs")).toEqual(oneCopy);

  // msw itself requires modules.
  const entries = runtimeEntries.filter((entry) => entry !== "mocks");
  app.write({ "compare.cjs": comparing(entries) });
  const twoCopies = await compared("--no-experimental-require-module", "compare.cjs");
  expect(twoCopies).toMatchObject(entries.map(() => ({ sameNames: true })));
  expect(twoCopies[0].sameValues).toBe(false);
});

test.each(["runtime", "cjs"])("a line of dist/%s maps to its source, which the map holds", (folder) => {
  const path = `node_modules/openapi-suspense/dist/${folder}/query/key.js`;
  const lines = app.read(path).trimEnd().split("\n");
  expect(lines.at(-1)).toBe("//# sourceMappingURL=key.js.map");
  const map = JSON.parse(app.read(`${path}.map`));
  const source = readFileSync(join(root, "src/runtime/query/key.ts"), "utf8");
  expect(map.sourcesContent).toEqual([source]);
  const line = lines.findIndex((text) => text.includes("function queryKeyOf"));
  const { originalLine } = new SourceMap(map).findEntry(line, 0) as any;
  expect(source.split("\n")[originalLine]).toContain("function queryKeyOf");
});
