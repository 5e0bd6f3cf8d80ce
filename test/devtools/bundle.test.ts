import { join } from "node:path";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { spec } from "../boundaries/spec.js";
import { packedApp } from "../support/pack.js";
import { TRACES } from "./traces.js";

const PEERS = /^(react|react-dom|@tanstack\/react-query)(\/|$)/;
const BOUNDARIES = `export { ListPetsBoundary, AddPetBoundary, useSuspenseGetPet } from "./api/index";
  export { TrackedElement } from "openapi-suspense/react";`;

let app: Awaited<ReturnType<typeof packedApp>>;
beforeAll(async () => {
  app = await packedApp({
    files: {
      "shelter.json": spec,
      "src/without.ts": `${BOUNDARIES} export const SuspenseDevtools = () => null;`,
      "src/with.ts": `${BOUNDARIES} export { SuspenseDevtools } from "openapi-suspense/devtools";`,
    },
  });
  expect((await app.gen("shelter.json", "--no-mocks")).code).toBe(0);
});
afterAll(() => app?.remove());

const defineFor = (mode: string) => ({ "process.env.NODE_ENV": JSON.stringify(mode) });

const bundlers = {
  async esbuild(entry: string, mode: string) {
    const { outputFiles } = await esbuild.build({
      entryPoints: [join(app.dir, entry)],
      bundle: true,
      minify: true,
      format: "esm",
      external: ["react", "react-dom", "@tanstack/react-query"],
      define: defineFor(mode),
      write: false,
    });
    return outputFiles.map(({ text }) => text).join();
  },
  async Vite(entry: string, mode: string) {
    const rolldownOptions = {
      input: join(app.dir, entry),
      preserveEntrySignatures: "strict",
      external: PEERS,
    } as const;
    const { output } = (await vite.build({
      root: app.dir,
      configFile: false,
      logLevel: "error",
      define: defineFor(mode),
      build: { write: false, rolldownOptions },
    })) as vite.Rolldown.RolldownOutput;
    return output.map((file) => ("code" in file ? file.code : file.source)).join();
  },
};

describe.each(["Vite", "esbuild"] as const)("with %s", (bundler) => {
  test("a production bundle holds nothing of the devtools", async () => {
    const build = bundlers[bundler];
    const development = await build("src/with.ts", "development");
    const production = await build("src/with.ts", "production");
    expect(TRACES.filter((trace) => development.includes(trace))).toEqual(TRACES);
    expect(TRACES.filter((trace) => production.includes(trace))).toEqual([]);
    // Names may be minified differently.
    const without = await build("src/without.ts", "production");
    expect(Math.abs(production.length - without.length)).toBeLessThan(20);
  });
});
