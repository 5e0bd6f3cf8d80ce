import { type GenerateOptions, type Job, type RunOptions, resolveJobs } from "./config/jobs.js";
import { modelOptionsOf } from "./config/model-options.js";
import type { ApiConfig, SpecDocument } from "./config/types.js";
import { GenerateError, type Warning } from "./diagnostics.js";
import { type ApiResult, type Plan, planApi } from "./output/index.js";
import { loadSpec } from "./spec/index.js";
import { LIMITS } from "./spec/limits.js";
import { copyTree } from "./spec/tree.js";
import { isObject, type JsonObject, type LoadedSpec } from "./spec/types.js";
import { asSpec } from "./spec/version.js";

export interface GenerateResult {
  /** Whether any output differed from what its spec gives. Without `check`, it has been brought up to date. */
  stale: boolean;
  apis: ApiResult[];
}

/** Does what `gen` does, and prints nothing. Bad usage, spec or download rejects with a `GenerateError`. */
export async function generate(options: GenerateOptions | ApiConfig[] = {}): Promise<GenerateResult> {
  return resultOf(await run(Array.isArray(options) ? { config: options } : options));
}

export const resultOf = (plans: Plan[]): GenerateResult => ({
  stale: plans.some(({ result }) => result.stale),
  apis: plans.map(({ result }) => result),
});

/** Plans every API before it writes any, so that one bad spec leaves all folders as they were. */
export async function run(options: GenerateOptions): Promise<Plan[]> {
  const plans: Plan[] = [];
  for (const job of await resolveJobs(options)) {
    const plan = planJob(job, await loadJob(job, options), options);
    if (plans.some(({ api }) => api.name === plan.api.name))
      throw new GenerateError(
        "config",
        `Two APIs are named "${plan.api.name}" and would share query keys. Give each its own "name".`,
      );
    plans.push(plan);
  }
  for (const plan of plans) plan.write();
  return plans;
}

export async function loadJob(job: Job, { onProgress, onRead }: RunOptions): Promise<LoadedSpec> {
  const spec = await loadSpec(job.input, {
    cwd: job.root,
    // The config's rules refuse a header with no value.
    headers: job.headers as Record<string, string>,
    allowOrigins: job.allowOrigins,
    limits: job.timeout ? { seconds: job.timeout } : {},
    onProgress,
    onRead,
  });
  return job.patch ? { ...spec, document: await patched(spec.document, job.patch) } : spec;
}

export function planJob(job: Job, spec: LoadedSpec, { check, diff }: RunOptions): Plan {
  const warnings: Warning[] = [];
  const model = modelOptionsOf(job, spec.document, (code, message, location) => {
    warnings.push({ code, message, location });
  });
  const output = { mocks: job.mocks, importExtension: job.importExtension };
  return planApi(spec, { dir: job.output, model, output, strict: job.strict, check, diff, warnings });
}

async function patched(document: JsonObject, patch: NonNullable<ApiConfig["patch"]>): Promise<JsonObject> {
  let result: unknown;
  try {
    result = await patch(document as SpecDocument);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new GenerateError("patch", `The config's patch function threw: ${reason}`, { cause: error });
  }
  const name = "What the config's patch function gave";
  // `(spec) => delete spec.paths["/a"]` returns a value without meaning to.
  return asSpec(copyTree(isObject(result) ? result : document, name, LIMITS), name);
}
