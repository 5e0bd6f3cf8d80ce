// A pnpm workspace in which one package holds the generated code, and the app depends on that alone.
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { filesIn, packedTarball, runIn, writeFiles } from "../support/pack.js";

const tool = (name: string) => join(installed("test/tools/packaging"), "node_modules/.bin", name);
const tsc = join(root, "node_modules/typescript/bin/tsc");
const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const versionsOf = (...names: string[]) =>
  Object.fromEntries(
    names.map((name) => [name, JSON.parse(read(root, "node_modules", name, "package.json")).version]),
  );

const dir = realpathSync(mkdtempSync(join(tmpdir(), "openapi-suspense-")));
const [api, app] = [join(dir, "api"), join(dir, "app")];

async function run(cwd: string, ...command: string[]) {
  const { code, stdout, stderr } = await runIn(cwd, command);
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

const APP = `
import { ApiError, BoundaryDefaults, GetPetByIdBoundary, useIsSkeleton } from "@shop/api";
import { handlers } from "@shop/api/mocks";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { renderToString } from "react-dom/server";

const Name = ({ name }: { name: string }) => <p title={String(useIsSkeleton())}>{name}</p>;
const page = (
  <QueryClientProvider client={new QueryClient()}>
    <BoundaryDefaults clientOnly>
      <GetPetByIdBoundary variables={{ pathParams: { petId: 1 } }}>
        {({ data }) => <Name name={data.name} />}
      </GetPetByIdBoundary>
    </BoundaryDefaults>
  </QueryClientProvider>
);
console.log(renderToString(page), ApiError.name, handlers.length > 0);
`;

beforeAll(async () => {
  const compilerOptions = { strict: true, module: "NodeNext", jsx: "react-jsx", skipLibCheck: true };
  const tsconfig = {
    compilerOptions: { ...compilerOptions, declaration: true, rootDir: "src", outDir: "dist" },
  };
  const peers = versionsOf("react", "react-dom", "@tanstack/react-query", "@types/react", "@types/react-dom");
  writeFiles(dir, {
    "pnpm-workspace.yaml": "packages: [api, app]\n",
    "api/package.json": {
      name: "@shop/api",
      type: "module",
      exports: { ".": "./dist/index.js", "./mocks": "./dist/mocks.js" },
      dependencies: {
        "openapi-suspense": `file:${await packedTarball()}`,
        ...versionsOf("msw", "zod"),
        ...peers,
      },
    },
    "api/tsconfig.json": { ...tsconfig, include: ["src"] },
    // Its declarations must be able to name these types.
    "api/src/own.ts": `import { listPetsQuery, skeletonOptions, useAddPet } from "./index.js";
      export const petsQuery = { queryKey: ["pets"], ...skeletonOptions(listPetsQuery) };
      export const useAdd = () => useAddPet().mutate;`,
    "api/spec.yaml": read(root, "examples/petstore/petstore.yaml"),
    "app/package.json": {
      name: "app",
      type: "module",
      dependencies: { "@shop/api": "workspace:*", ...peers },
    },
    "app/tsconfig.json": { ...tsconfig, include: ["src"] },
    "app/src/main.tsx": APP,
  });
  await run(dir, tool("pnpm"), "install", "--prefer-offline", "--ignore-scripts");
  await run(api, join(api, "node_modules/.bin/gen"), "spec.yaml", "-o", "src", "--zod");
});
afterAll(() => rmSync(dir, { recursive: true, force: true }));

test.each([
  ["tsc", () => [process.execPath, tsc]],
  ["TypeScript 5", () => [join(installed("test/tools/typescript5"), "node_modules/.bin/tsc")]],
  [
    "tsdown",
    () => [tool("tsdown"), "src/index.ts", "src/mocks.ts", "--unbundle", "--dts", "--platform=neutral"],
  ],
])("the package builds with %s, keeps its directives, and is all that the app needs", async (_, command) => {
  rmSync(join(api, "dist"), { recursive: true, force: true });
  await run(api, ...command());
  const built = Object.entries(filesIn(join(api, "dist"))).filter(([path]) =>
    /^(hooks|components)\/.*\.js$/.test(path),
  );
  expect(built.length).toBeGreaterThan(1);
  for (const [path, text] of built) expect(text, path).toMatch(/^(\/[/*].*\n)*"use client";/);

  await run(app, process.execPath, tsc);
  expect(await run(app, process.execPath, "dist/main.js")).toMatch(
    /<p title="true".*data-skeleton.* ApiError true/s,
  );
});
