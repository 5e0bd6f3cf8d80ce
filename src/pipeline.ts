import type { Job, RunOptions } from "./config/jobs.js";
import { modelOptionsOf } from "./config/model-options.js";
import { patched } from "./config/patch.js";
import type { Warn, Warning } from "./diagnostics.js";
import { generateFiles } from "./generators/index.js";
import type { OutputOptions } from "./generators/types.js";
import { buildModel } from "./model/index.js";
import type { ModelOptions } from "./model/options.js";
import type { ApiModel } from "./model/types.js";
import { outputOptionsFor } from "./output/app.js";
import { type FolderPlan, type OpenFolder, openFolder, planFolder } from "./output/index.js";
import { readSizes, sizesFileName, updatedSizesFile, type WarnOfSizes } from "./sizes/file.js";
import type { Learned } from "./sizes/learn.js";
import { warnOfUnusedSizes } from "./sizes/unused.js";
import { normaliseSpec, readSpec } from "./spec/index.js";
import type { LoadedSpec } from "./spec/types.js";

export interface PipelineOptions extends RunOptions {
  /** The job's spec, where the caller has loaded it already. */
  loaded?: LoadedSpec;
  /** For an integration: settings that a config does not have. */
  model?: ModelOptions;
  output?: Partial<OutputOptions>;
  /** Stands in for `generateFiles`. It may adjust the model, and add files that start with the marker. */
  generate?: typeof generateFiles;
}

/** One API's output, worked out but not yet written, and what it was made from. */
export interface Plan extends FolderPlan {
  job: Job;
  api: ApiModel;
}

export const loadJob = (job: Job, { onProgress, onRead }: RunOptions): Promise<LoadedSpec> =>
  readSpec(job.input, {
    cwd: job.root,
    // The config's rules refuse a header with no value.
    headers: job.headers as Record<string, string>,
    allowOrigins: job.allowOrigins,
    limits: job.timeout ? { seconds: job.timeout } : {},
    onProgress,
    onRead,
  });

interface JobModel {
  api: ApiModel;
  warnings: Warning[];
  /** The model with the operations that a filter left out. */
  unfiltered(): ApiModel;
}

export async function modelFor(
  job: Job,
  loaded: LoadedSpec,
  folder: OpenFolder,
  options?: ModelOptions,
): Promise<JobModel> {
  // Normalise: one OpenAPI 3.x document, as the config wants it.
  const spec = await normaliseSpec(loaded);
  const document = job.patch ? await patched(spec.document, job.patch) : spec.document;

  // Model: schemas, operations, names, and all that is inferred.
  const warnings: Warning[] = [];
  const { inSourceTerms = String } = spec;
  const warn: Warn = (code, message, location) =>
    void warnings.push({ code, message: inSourceTerms(message), location: inSourceTerms(location) });
  const model = {
    previousNames: folder.previousNames,
    ...modelOptionsOf(job, document, warn),
    ...options,
  };
  const api = buildModel({ ...spec, document }, model, warn);
  const unfiltered = (): ApiModel =>
    model.select ? buildModel({ ...spec, document }, { ...model, select: undefined }, () => {}) : api;
  return { api, warnings, unfiltered };
}

/** The five steps, for one API. The last ends in the plan's `write`, so that nothing is written if any API fails. */
export async function runPipeline(job: Job, options: PipelineOptions): Promise<Plan> {
  // Load: the spec with the files that it refers to, and what the last run left.
  const loaded = options.loaded ?? (await loadJob(job, options));
  const folder = openFolder(job.output);
  const sizeWarnings: Warning[] = [];
  const warnOfSizes: WarnOfSizes = (message) =>
    void sizeWarnings.push({ code: "unused-size", message, location: sizesFileName(job.output) });
  const storedSizes = await readSizes(job.output, warnOfSizes);
  const { mocks, zod, fetchersOnly, importExtension } = job;
  const output = outputOptionsFor(job.output, {
    mocks,
    zod,
    fetchersOnly,
    importExtension,
    ...options.output,
  });
  // Fakes that nobody asked for give way to a file or folder of that name that is the user's.
  const hasOwnFakes =
    !folder.ours.has("fakes.ts") && [...folder.foreign.keys()].some((path) => /^fakes[./]/.test(path));
  output.fakes ??= job.fakes ?? (output.mocks && !hasOwnFakes);

  // Normalise and model.
  const { api, warnings, unfiltered } = await modelFor(job, loaded, folder, options.model);

  // Learn: recordings are loaded only now, as it takes the model to read them.
  let learned: Learned | undefined;
  if (options.learn) {
    const { learnSizes } = await import("./sizes/learn.js");
    learned = await learnSizes(options.learn, api.operations, unfiltered());
  }
  const sizesFile = learned && updatedSizesFile(job.output, storedSizes, learned.sizes);
  const sizes = { ...storedSizes, ...learned?.sizes };
  warnOfUnusedSizes(sizes, api.operations, () => unfiltered().operations, warnOfSizes);

  // Generate: the text of every file.
  const files = (options.generate ?? generateFiles)(api, { ...output, sizes });

  // Write: only what differs from the folder.
  const { check, diff } = options;
  const plan = planFolder(folder, api, files, { warnings, strict: job.strict, check, diff, sizesFile });
  // Added after `strict` has had its say: a size that the spec outgrew costs only looks.
  plan.result.warnings.push(...sizeWarnings);
  if (learned) plan.result.learned = learned.report;
  return { job, api, ...plan };
}
