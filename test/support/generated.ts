import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Warning } from "../../src/diagnostics.js";
import { generateFiles } from "../../src/generators/index.js";
import type { OutputOptions } from "../../src/generators/types.js";
import { buildModel } from "../../src/model/index.js";
import type { ModelOptions } from "../../src/model/options.js";
import { loadSpec } from "../../src/spec/index.js";
import { root } from "./aliases.js";
import { typecheckFolder } from "./compiler.js";
import { writeFiles } from "./pack.js";

interface Options {
  model?: ModelOptions;
  output?: Partial<OutputOptions>;
  /** More files for the app's folder, by path. */
  files?: Record<string, string>;
}

/** Generates a spec into `api/` of a fresh folder, where it can be type-checked and run. */
export async function generated(spec: string | object, { model = {}, output, files = {} }: Options = {}) {
  const warnings: Warning[] = [];
  const api = buildModel(await loadSpec(spec as string), model, (code, message, location) =>
    warnings.push({ code, message, location }),
  );
  const emitted = generateFiles(api, { importExtension: ".js", mocks: false, ...output });
  mkdirSync(join(root, "test/.output"), { recursive: true });
  const dir = mkdtempSync(join(root, "test/.output/app-"));
  writeFiles(join(dir, "api"), Object.fromEntries(emitted.map(({ path, text }) => [path, text])));
  copyFileSync(join(root, "templates/client.ts"), join(dir, "api/client.ts"));
  writeFiles(dir, files);

  return {
    dir,
    api,
    warnings,
    files: emitted,
    read: (path: string) => readFileSync(join(dir, "api", path), "utf8"),
    load: (module: string): Promise<any> => import(/* @vite-ignore */ join(dir, "api", `${module}.ts`)),
    /** The compiler's errors for the output and `more`, under the strictest flags; empty when there are none. */
    typecheck(more: Record<string, string> = {}, compiler?: Parameters<typeof typecheckFolder>[1]) {
      writeFiles(dir, more);
      const errors = typecheckFolder(dir, compiler);
      for (const path of Object.keys(more)) rmSync(join(dir, path));
      return errors;
    },
  };
}
