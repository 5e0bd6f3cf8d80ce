import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { installed, readmeSpec } from "../../scripts/outside.js";
import { generate } from "../../src/index.js";
import { folderWith, shop } from "../spec-loading/helpers.js";
import { root } from "../support/aliases.js";
import { filesIn, runIn, writeFiles } from "../support/pack.js";

const tool = (path: string) => join(installed("test/tools/formatters"), "node_modules", path);

const TOOLS = {
  Biome: () => ({
    files: { "biome.json": {} },
    args: [join(root, "node_modules/@biomejs/biome/bin/biome"), "check", "--write", "--error-on-warnings"],
  }),
  Prettier: () => ({
    files: { ".prettierrc": { semi: false, singleQuote: true, useTabs: true, printWidth: 40 } },
    args: [tool("prettier/bin/prettier.cjs"), "--write"],
  }),
  ESLint: () => ({
    files: {
      "eslint.config.cjs": `module.exports = [{
        files: ["**/*.ts"],
        languageOptions: { parser: require(${JSON.stringify(tool("@typescript-eslint/parser/dist/index.js"))}) },
        rules: { "no-var": "error" },
      }];`,
    },
    args: [tool("eslint/bin/eslint.js"), "--fix", "--max-warnings=0"],
  }),
};

test.each(Object.entries(TOOLS))(
  "%s fixes the app's file and leaves generated ones alone",
  async (_, setUp) => {
    const { files, args } = setUp();
    const cwd = folderWith(files);
    const options = { cwd, input: readmeSpec("3.0/json/petstore.json"), mocks: true };
    await generate(options);
    const untidy = 'var   a = "a";\nexport const client = a;\n';
    writeFiles(cwd, { "src/app.ts": untidy });

    const { code, stdout, stderr } = await runIn(cwd, [process.execPath, ...args, "src"]);
    expect(code, stdout + stderr).toBe(0);
    expect(filesIn(cwd, "src")["src/app.ts"]).not.toBe(untidy);
    expect((await generate({ ...options, check: true })).apis[0]?.files.changed).toEqual([]);
  },
);

test.each([".prettierrc.yaml", ".prettierrc", "prettier.config.js", "package.json"])(
  "the user's own %s in the output folder keeps deciding how it is formatted",
  async (name) => {
    const cwd = folderWith();
    const options = { cwd, input: shop(), strict: true };
    await generate(options);
    expect(filesIn(cwd)["src/api/.prettierrc.yaml"]).toContain("requirePragma: true");

    writeFiles(cwd, { [`src/api/${name}`]: "{}" });
    await generate(options);
    const settings = Object.entries(filesIn(join(cwd, "src/api"))).filter(
      ([path]) => !/\.(ts|txt)$/.test(path),
    );
    expect(settings).toEqual([[name, "{}"]]);
    expect((await generate({ ...options, check: true })).stale).toBe(false);
  },
);

describe("in a folder that also holds the user's source", () => {
  const UNTIDY = 'export const   a = "a";\n';
  const SETTINGS = {
    semi: false,
    singleQuote: true,
    overrides: [{ files: "src/api/**/*.test.ts", options: { semi: true } }],
  };

  async function project(files: object, hasPrettier = true) {
    const cwd = folderWith({ ...files, "src/api/mine.ts": UNTIDY });
    mkdirSync(join(cwd, "node_modules"));
    if (hasPrettier) symlinkSync(tool("prettier"), join(cwd, "node_modules/prettier"));
    const options = { cwd, input: shop(), strict: true };
    await generate(options);
    /** Runs a tool, which must leave the generated files alone, and gives the folder's files. */
    async function format({ args } = TOOLS.Prettier() as { args: string[] }) {
      const { code, stdout, stderr } = await runIn(cwd, [process.execPath, ...args, "src"]);
      expect(code, stdout + stderr).toBe(0);
      expect((await generate({ ...options, check: true })).stale).toBe(false);
      return filesIn(join(cwd, "src/api"));
    }
    return { cwd, format };
  }

  test("Prettier formats the user's files by the project's settings, also those added later", async () => {
    const { cwd, format } = await project({ ".prettierrc": SETTINGS });
    const later = ["hooks/mine.ts", "deep/er/index.ts", "(shop)/[id].test.ts"];
    writeFiles(join(cwd, "src/api"), Object.fromEntries(later.map((path) => [path, UNTIDY])));
    expect(await format()).toMatchObject({
      "mine.ts": "export const a = 'a'\n",
      "hooks/mine.ts": "export const a = 'a'\n",
      "deep/er/index.ts": "export const a = 'a'\n",
      "(shop)/[id].test.ts": "export const a = 'a';\n",
    });
  });

  test("with no config, they get Prettier's defaults", async () => {
    expect((await (await project({})).format())["mine.ts"]).toBe('export const a = "a";\n');
  });

  test("a Prettier that the project has not installed changes nothing, since the settings are unknown", async () => {
    expect((await (await project({ ".prettierrc": SETTINGS }, false)).format())["mine.ts"]).toBe(UNTIDY);
  });

  test("Biome leaves the config for Prettier alone", async () => {
    const biome = TOOLS.Biome();
    expect((await (await project(biome.files)).format(biome))["mine.ts"]).not.toBe(UNTIDY);
  });
});

test.each([
  ["mine.ts", ".prettierrc.cjs"],
  ["a/b/mine.tsx", ".prettierrc.cjs"],
  ["openapi.yaml", ".prettierrc.yaml"],
  ["hooks/pets.d.ts", ".prettierrc.yaml"],
  ["client.js", ".prettierrc.yaml"],
])("once %s is added, the next run leaves %s", async (path, config) => {
  const options = { cwd: folderWith(), input: shop() };
  const dir = join(options.cwd, "src/api");
  await generate(options);
  await generate({ ...options, output: "src/api/other" });
  writeFiles(dir, { [path]: "" });
  await generate(options);
  expect(Object.keys(filesIn(dir)).filter((name) => name.startsWith(".prettierrc"))).toEqual([config]);
});
