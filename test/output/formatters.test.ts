import { join } from "node:path";
import { expect, test } from "vitest";
import { installed, readmeSpec } from "../../scripts/outside.js";
import { generate } from "../../src/index.js";
import { folderWith } from "../spec/helpers.js";
import { root } from "../support/aliases.js";
import { filesIn, runIn, writeFiles } from "../support/pack.js";

const tool = (path: string) => join(installed("test/tools/formatters"), "node_modules", path);

const TOOLS = {
  Biome: () => ({
    files: { "biome.json": {} },
    args: [join(root, "node_modules/@biomejs/biome/bin/biome"), "check", "--write", "--error-on-warnings"],
  }),
  Prettier: () => ({
    files: { ".prettierrc": { singleQuote: true, useTabs: true, printWidth: 40 } },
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
    writeFiles(cwd, { "src/api/client.ts": untidy });

    const { code, stdout, stderr } = await runIn(cwd, [process.execPath, ...args, "src"]);
    expect(code, stdout + stderr).toBe(0);
    expect(filesIn(cwd, "src")["src/api/client.ts"]).not.toBe(untidy);
    expect((await generate({ ...options, check: true })).apis[0]?.files.changed).toEqual([]);
  },
);
