// Bundles exports of the GitHub output as an app would: from index.ts, on the packed package, for production.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { githubSpec } from "../../scripts/outside.js";
import { packedApp } from "../support/pack.js";

const PEERS = ["react", "react/*", "react-dom", "@tanstack/react-query"];

/** A read with an ordinary schema: its size is near the median of all reads. */
export const ORDINARY = "IssuesGetLabel";

export interface Bundle {
  code: string;
  /** The files that have code in it. */
  modules: string[];
}

export const gzipSize = (code: string) => gzipSync(code, { level: 9 }).length;

export const hookOf = (operation: string) => [`useSuspense${operation}`];
export const boundaryOf = (operation: string) => [
  ...hookOf(operation),
  `${operation}Boundary`,
  `${operation}Skeleton`,
];

export async function githubApp() {
  const app = await packedApp();
  const { code, stderr } = await app.gen(githubSpec(), "--no-mocks");
  if (code !== 0) throw new Error(stderr);

  function entryFor(names: string[]) {
    const path = `src/${names.join("-")}.ts`;
    app.write({ [path]: `export { ${names.join(", ")} } from "./api/index";\n` });
    return join(app.dir, path);
  }

  /** One bundle for each list of names. */
  async function withEsbuild(
    imports: string[][],
    options: esbuild.BuildOptions = { minify: true },
  ): Promise<Bundle[]> {
    const { outputFiles, metafile } = await esbuild.build({
      ...options,
      absWorkingDir: app.dir,
      entryPoints: imports.map((names, index) => ({ in: entryFor(names), out: String(index) })),
      outdir: "out",
      bundle: true,
      format: "esm",
      external: PEERS,
      define: { "process.env.NODE_ENV": '"production"' },
      write: false,
      metafile: true,
    });
    return outputFiles.map(({ text }, index) => ({
      code: text,
      modules: Object.entries(metafile.outputs[`out/${index}.js`].inputs)
        .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
        .map(([path]) => path),
    }));
  }

  async function withVite(names: string[]): Promise<Bundle> {
    const { output } = (await vite.build({
      root: app.dir,
      configFile: false,
      logLevel: "error",
      // Vite would take it from the test runner's NODE_ENV.
      define: { "process.env.NODE_ENV": '"production"' },
      build: {
        write: false,
        rolldownOptions: {
          input: entryFor(names),
          preserveEntrySignatures: "strict",
          external: PEERS.map((name) => new RegExp(`^${name.replace("*", ".*")}$`)),
        },
      },
    })) as vite.Rolldown.RolldownOutput;
    // A second chunk would be code that goes uncounted.
    if (output.length !== 1) throw new Error(`Vite made ${output.length} files`);
    const modules = Object.entries(output[0].modules).filter(([, { renderedLength }]) => renderedLength > 0);
    return { code: output[0].code, modules: modules.map(([path]) => path) };
  }

  return {
    ...app,
    withEsbuild,
    bundlers: { Vite: withVite, esbuild: async (names: string[]) => (await withEsbuild([names]))[0] },
  };
}

export type GithubApp = Awaited<ReturnType<typeof githubApp>>;
