import { resolve } from "node:path";
import { type GenerateOptions, resolveJobs } from "./config/jobs.js";
import type { ApiConfig } from "./config/types.js";
import { GenerateError } from "./diagnostics.js";
import type { ApiResult } from "./output/index.js";
import { type Plan, runPipeline } from "./pipeline.js";

export interface GenerateResult {
  /** Whether any output differed from what its spec gives. Without `check`, it has been brought up to date. */
  stale: boolean;
  apis: ApiResult[];
}

/**
 * Does what `gen` does, and prints nothing. Bad usage, spec or download rejects with a `GenerateError`.
 *
 * @example
 * const { stale } = await generate({ input: "./openapi.yaml", check: true });
 */
export async function generate(options: GenerateOptions | ApiConfig[] = {}): Promise<GenerateResult> {
  return resultOf(await run(Array.isArray(options) ? { config: options } : options));
}

export const resultOf = (plans: Plan[]): GenerateResult => ({
  stale: plans.some(({ result }) => result.stale),
  apis: plans.map(({ result }) => result),
});

/** Plans every API before it writes any, so that one bad spec leaves all folders as they were. */
export async function run(options: GenerateOptions): Promise<Plan[]> {
  const { check, diff, onProgress, onRead } = options;
  const jobs = await resolveJobs(options);
  const learn = options.learn?.map((path) => resolve(options.cwd ?? ".", path));
  const plans: Plan[] = [];
  for (const job of jobs) {
    const plan = await runPipeline(job, { check, diff, learn, onProgress, onRead });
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
