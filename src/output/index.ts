import { GenerateError, type Warning } from "../diagnostics.js";
import { generateFiles } from "../generators/index.js";
import type { GeneratedFile, OutputOptions } from "../generators/types.js";
import { buildModel } from "../model/index.js";
import type { ModelOptions } from "../model/options.js";
import type { ApiModel } from "../model/types.js";
import { displayPath } from "../spec/location.js";
import type { LoadedSpec } from "../spec/types.js";
import { outputOptionsFor } from "./app.js";
import { clientWarnings, compare } from "./compare.js";
import { readGenerated, scanFolder } from "./folder.js";
import { MANIFEST, manifestFile, parseManifest } from "./manifest.js";
import { type OperationChanges, operationChanges } from "./operation-changes.js";
import { prettierFiles } from "./prettier.js";
import { StrictError } from "./warnings.js";
import { applyChanges } from "./write.js";

export interface WriteOptions {
  /** The output folder's absolute path. */
  dir: string;
  model?: ModelOptions;
  /** What is left out follows from the app's package.json and tsconfig. */
  output?: Partial<OutputOptions>;
  /** Makes warnings fatal. */
  strict?: boolean | undefined;
  /** Writes nothing. */
  check?: boolean | undefined;
  /** Works out which operations changed, as `check` does. */
  diff?: boolean | undefined;
  /** Warnings of earlier steps. */
  warnings?: Warning[];
  /** Stands in for `generateFiles`. It may adjust the model, and add files that start with the marker. */
  generate?: typeof generateFiles;
}

export interface ApiResult {
  name: string;
  title: string;
  /** The output folder's absolute path. */
  output: string;
  /** Whether the folder differed from what the spec gives. */
  stale: boolean;
  counts: { operations: number; schemas: number; files: number };
  /** Paths from the output folder. */
  files: { added: string[]; changed: string[]; removed: string[] };
  /** With `check` or `diff`. */
  operations?: OperationChanges;
  warnings: Warning[];
}

/** An API's output, worked out but not yet written. */
export interface Plan {
  api: ApiModel;
  result: ApiResult;
  /** Does nothing under `check`. */
  write(): void;
}

/** Builds the model and the files, and compares them with the folder. Whatever can be refused is refused here. */
export function planApi(spec: LoadedSpec, options: WriteOptions): Plan {
  const { dir } = options;
  const { inSourceTerms = String } = spec;
  const folder = inFolder(dir, () => scanFolder(dir));
  const previousNames = parseManifest(folder.ours.has(MANIFEST) ? readGenerated(dir, MANIFEST) : undefined);
  const warnings = [...(options.warnings ?? [])];
  const api = buildModel(spec, { previousNames, ...options.model }, (code, message, location) => {
    warnings.push({ code, message: inSourceTerms(message), location: inSourceTerms(location) });
  });
  const code = (options.generate ?? generateFiles)(api, outputOptionsFor(dir, options.output ?? {}));
  warnings.push(...clientWarnings(dir, folder));
  if (options.strict && warnings.length > 0) throw new StrictError(warnings);

  const files = [manifestFile(api), ...prettierFiles(folder.foreign.keys()), ...code];
  const changes = compare(dir, folder, files);
  const { added, changed, removed, unchanged } = changes;
  const paths = (list: GeneratedFile[]): string[] => list.map(({ path }) => path).sort();
  const stale = added.length + changed.length + removed.length > 0;
  const result: ApiResult = {
    name: api.name,
    title: api.title,
    output: dir,
    stale,
    counts: {
      operations: api.operations.length,
      schemas: api.schemas.length,
      files: added.length + changed.length + unchanged,
    },
    files: { added: paths(added), changed: paths(changed), removed: removed.sort() },
    warnings,
  };
  if (options.check || options.diff) {
    const oldTexts = stale ? [...folder.ours].sort().map((path) => readGenerated(dir, path)) : [];
    const newTexts = stale
      ? files.toSorted((a, b) => (a.path < b.path ? -1 : 1)).map(({ text }) => text)
      : [];
    result.operations = operationChanges(api.operations, previousNames, oldTexts, newTexts);
  }
  const write = (): void => {
    if (!options.check) inFolder(dir, () => applyChanges(dir, changes, folder.leftovers));
  };
  return { api, result, write };
}

/** Builds, compares and writes one API's output. */
export function writeApi(spec: LoadedSpec, options: WriteOptions): ApiResult {
  const plan = planApi(spec, options);
  plan.write();
  return plan.result;
}

/** Turns the file system's errors into ours. */
function inFolder<T>(dir: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const reason = code === "ENOTDIR" ? "it is a file, or lies inside one" : message;
    throw new GenerateError(
      "output",
      `Cannot use the output folder ${displayPath(dir, process.cwd())}: ${reason}.`,
      { cause: error },
    );
  }
}
