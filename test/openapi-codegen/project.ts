import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { installed } from "../../scripts/outside.js";
import { packedApp, runIn } from "../support/pack.js";
import { spec } from "./spec.js";

/** An app with the packed package and the real @openapi-codegen packages. */
export async function codegenProject(files: Record<string, string> = {}) {
  const scope = join(installed("test/tools/openapi-codegen"), "node_modules/@openapi-codegen");
  const app = await packedApp({ files: { "spec.json": spec, ...files } });
  symlinkSync(scope, join(app.dir, "node_modules/@openapi-codegen"), "junction");
  return {
    ...app,
    /** Runs their binary on a config whose `to` has this body, and returns its warnings. */
    async codegen(body: string) {
      app.write({
        "openapi-codegen.config.ts": `import { defineConfig } from "@openapi-codegen/cli";
          import {
            addPathParam, forceReactQueryComponent, generateReactQueryComponents, generateSchemaTypes, renameComponent,
          } from "@openapi-codegen/typescript";
          import { generateSuspense } from "openapi-suspense/openapi-codegen";
          export default defineConfig({
            petstore: {
              from: { source: "file", relativePath: "spec.json" },
              outputDir: "src/api",
              to: async (context) => { ${body} },
            },
          });`,
      });
      const { code, stdout, stderr } = await runIn(app.dir, [
        process.execPath,
        join(scope, "cli/lib/cli.js"),
        "gen",
        "petstore",
      ]);
      if (code !== 0) throw new Error(stdout + stderr);
      return stderr;
    },
  };
}
