import { join } from "node:path";
import { expect, test } from "vitest";
import { type GenerateOptions, generate } from "../../src/index.js";
import { folderWith, shop } from "../spec-loading/helpers.js";
import { filesIn } from "../support/pack.js";

async function outputIn(files: Record<string, string | object>, options: GenerateOptions) {
  const cwd = folderWith(files);
  await generate({ cwd, input: shop(), ...options });
  return filesIn(join(cwd, options.output ?? "src/api"));
}

const listing = (name: string) => ({ devDependencies: { [name]: "*" } });

test.each<[Record<string, object>, GenerateOptions, boolean]>([
  [{ "package.json": listing("msw") }, {}, true],
  [{ "package.json": listing("msw") }, { mocks: false }, false],
  [{ "package.json": listing("vite") }, {}, false],
  [{ "package.json": listing("vite") }, { mocks: true }, true],
  [{ "package.json": {}, "web/package.json": listing("msw") }, { output: "web/api" }, true],
])("with %j and %j, mocks: %s", async (files, options, hasMocks) => {
  expect("mocks.ts" in (await outputIn(files, options))).toBe(hasMocks);
});

const NODE_NEXT =
  '{ // a comment\n "compilerOptions": { "paths": { "@/*": ["./*"] }, "module": "NodeNext", }, }';

test.each<[Record<string, string | object>, GenerateOptions, string]>([
  [{ "package.json": listing("vite") }, {}, ".js"],
  [{ "package.json": listing("next") }, {}, ""],
  [{ "package.json": listing("@rsbuild/core") }, {}, ""],
  [{ "package.json": listing("@rsbuild/core"), "tsconfig.json": {} }, {}, ".js"],
  [{ "web/package.json": listing("@rsbuild/core"), "tsconfig.json": {} }, { output: "web/api" }, ""],
  [{ "package.json": listing("next") }, { importExtension: ".ts" }, ".ts"],
  [
    { "package.json": listing("jest"), "tsconfig.json": { compilerOptions: { moduleResolution: "node10" } } },
    {},
    "",
  ],
  [{ "package.json": listing("jest"), "tsconfig.json": NODE_NEXT }, {}, ".js"],
  [
    {
      "package.json": listing("jest"),
      "tsconfig.json": { extends: ["./gone", "./base"] },
      "base.json": NODE_NEXT,
    },
    {},
    ".js",
  ],
])("relative imports suit the app (%#)", async (files, options, extension) => {
  expect((await outputIn(files, options))["index.ts"]).toContain(`from "./client${extension}"`);
});
