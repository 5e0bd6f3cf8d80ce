// Compares generated files with the output folder, and brings that up to date.
import { GenerateError, type Warning } from "../diagnostics.js";
import type { GeneratedFile } from "../generators/types.js";
import type { PreviousNames } from "../model/options.js";
import type { ApiModel } from "../model/types.js";
import type { LearnReport } from "../sizes/learn.js";
import { displayPath } from "../spec/location.js";
import { clientWarnings, compare } from "./compare.js";
import { type Folder, findUserSource, readGenerated, scanFolder } from "./folder.js";
import { MANIFEST, manifestFile, parseManifest } from "./manifest.js";
import { type OperationChanges, operationChanges } from "./operation-changes.js";
import { currentPrettierFile, prettierFiles } from "./prettier.js";
import { StrictError } from "./warnings.js";
import { applyChanges } from "./write.js";

export interface WriteOptions {
  /** Warnings of earlier steps. */
  warnings: Warning[];
  /** Makes warnings fatal. */
  strict?: boolean | undefined;
  /** Writes nothing. */
  check?: boolean | undefined;
  /** Works out which operations changed, as `check` does. */
  diff?: boolean | undefined;
  /** `sizes.json`, if it has to change. It has no marker, so it is never compared or removed. */
  sizesFile?: GeneratedFile | undefined;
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
  /** On a first run into a folder that holds other source: one such file. It is no warning, which `strict` would make fatal. */
  otherSource?: string;
  /** With `check` or `diff`. */
  operations?: OperationChanges;
  /** With `learn`. */
  learned?: LearnReport;
  warnings: Warning[];
}

export interface FolderPlan {
  result: ApiResult;
  /** Does nothing under `check`. */
  write(): void;
}

/** An output folder as the last run left it. */
export interface OpenFolder extends Folder {
  /** Absolute. */
  dir: string;
  previousNames: PreviousNames;
}

export function openFolder(dir: string): OpenFolder {
  const folder = inFolder(dir, () => scanFolder(dir));
  const previousNames = parseManifest(folder.ours.has(MANIFEST) ? readGenerated(dir, MANIFEST) : undefined);
  return { ...folder, dir, previousNames };
}

/** Works out what has to be written. Whatever can be refused is refused here. */
export function planFolder(
  folder: OpenFolder,
  api: ApiModel,
  code: GeneratedFile[],
  options: WriteOptions,
): FolderPlan {
  const { dir, previousNames } = folder;
  const warnings = [...options.warnings, ...clientWarnings(dir, folder)];
  if (options.strict && warnings.length > 0) throw new StrictError(warnings);

  const userSource = inFolder(dir, () => findUserSource(dir, folder.ours));
  // The user's own files decide the form of Prettier's config, and must not fail a check.
  const kept = options.check && currentPrettierFile(folder.ours);
  const prettier = kept ? [kept] : prettierFiles(folder.foreign.keys(), !!userSource);
  const files = [manifestFile(api), ...prettier, ...code];
  const changes = compare(dir, folder, files);
  const { added, changed, removed, unchanged } = changes;
  const { sizesFile } = options;
  if (sizesFile) (folder.foreign.has(sizesFile.path) ? changed : added).push(sizesFile);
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
  if (userSource && folder.ours.size === 0) result.otherSource = userSource;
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
  return { result, write };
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
