// An app on the packed package, made of a recipe in docs/frameworks.md and the files that the recipe leaves to its reader.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { installed, newerNode } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { filesIn, packedApp, runIn } from "../support/pack.js";

const PETSTORE = join(root, "examples/petstore/petstore.yaml");

/** No tool may report its use, or look for updates. */
export const OFFLINE_ENV = {
  NO_COLOR: "1",
  NODE_OPTIONS: `--require ${JSON.stringify(join(root, "test/next/loopback-only.cjs"))}`,
  STORYBOOK_DISABLE_TELEMETRY: "1",
};

/** A section's code blocks, by the path in their first line. */
function filesInManual(heading: string, apiUrl: string) {
  const sections = readFileSync(join(root, "docs/frameworks.md"), "utf8").split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`)) ?? "";
  const blocks = [...section.matchAll(/^```tsx?\n\/\/ (\S+)\n([\s\S]*?)^```/gm)];
  expect(blocks.length * 2, "every block names its file").toBe(section.match(/^```/gm)?.length);
  return Object.fromEntries(
    blocks.map(([, path, code]) => [path, code.replaceAll("https://api.example.com", apiUrl)]),
  );
}

const packagesIn = (modules: string) =>
  readdirSync(modules)
    .filter((name) => !name.startsWith("."))
    .flatMap((name) =>
      name.startsWith("@") ? readdirSync(join(modules, name)).map((inner) => `${name}/${inner}`) : name,
    );

/** The app's folders in test/tools and test/frameworks are named after the `heading`. */
export async function recipeApp(heading: string, { apiUrl = "", output = "src/api" } = {}) {
  const name = heading.toLowerCase().replaceAll(" ", "-");
  const tools = installed(`test/tools/${name}`);
  const { devDependencies } = JSON.parse(readFileSync(join(tools, "package.json"), "utf8"));
  const app = await packedApp({
    files: {
      "package.json": { private: true, type: "module", dependencies: devDependencies },
      ...filesIn(join(root, "test/frameworks", name)),
    },
  });
  // The framework's React and TanStack Query replace the app's, so that there is one of each.
  const pathOf = (dependency: string) => join(app.dir, "node_modules", dependency);
  for (const each of Object.keys(devDependencies)) rmSync(pathOf(each), { recursive: true, force: true });
  app.link(tools, ...packagesIn(join(tools, "node_modules")).filter((each) => !existsSync(pathOf(each))));
  expect(await app.gen(PETSTORE, "-o", output)).toMatchObject({ code: 0, stderr: "" });
  app.write(filesInManual(heading, apiUrl));
  return {
    ...app,
    name,
    tools,
    /** Runs a script on a Node that is new enough for the framework. */
    async run(...args: string[]) {
      const { code, stdout, stderr } = await runIn(app.dir, [newerNode(), ...args], OFFLINE_ENV);
      if (code !== 0) throw new Error(stdout + stderr);
    },
  };
}

export type RecipeApp = Awaited<ReturnType<typeof recipeApp>>;
