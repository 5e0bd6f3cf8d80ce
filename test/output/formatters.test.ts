import { join } from "node:path";
import { expect, test } from "vitest";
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
