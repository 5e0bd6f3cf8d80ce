import { type GenerateOptions, type Job, type RunOptions, resolveJobs } from "./config/jobs.js";
import { modelOptionsOf } from "./config/model-options.js";
import { patched } from "./config/patch.js";
import type { ApiConfig } from "./config/types.js";
import { GenerateError, type Warning } from "./diagnostics.js";
import { type ApiResult, type Plan, planApi } from "./output/index.js";
import { loadSpec } from "./spec/index.js";
import type { LoadedSpec } from "./spec/types.js";

/** One API's plan, and the settings that it was made with. */
export type JobPlan = Plan & { job: Job };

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
export async function run(options: GenerateOptions): Promise<JobPlan[]> {
  const plans: JobPlan[] = [];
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

export function planJob(job: Job, spec: LoadedSpec, { check, diff }: RunOptions): JobPlan {
  const warnings: Warning[] = [];
  const model = modelOptionsOf(job, spec.document, (code, message, location) => {
    warnings.push({ code, message, location });
  });
  const { mocks, zod, fetchersOnly, importExtension } = job;
  const output = { mocks, zod, fetchersOnly, importExtension };
  const plan = planApi(spec, { dir: job.output, model, output, strict: job.strict, check, diff, warnings });
  return { ...plan, job };
}
