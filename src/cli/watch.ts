import { createHash } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { type GenerateOptions, type Job, resolveJobs } from "../config/jobs.js";
import { loadJob, runPipeline } from "../pipeline.js";
import { SIZES_FILE } from "../runtime/placeholder/typical-sizes.js";
import type { Flags } from "./flags.js";
import { printError, printJson, printWarnings, summaryLine } from "./report.js";
import { Sources } from "./sources.js";
import { paint, print } from "./terminal.js";

const LOOK_EVERY_MS = 200;
/** An editor may empty a file before it fills it. */
const SETTLE_MS = 50;

interface Watched {
  job: Job;
  sources?: Sources;
  /** The last spec's digest or the last error, so that a poll with no news does and says nothing. */
  outcome?: string;
}

/** Generates again whenever a spec, a file it refers to, the config or `sizes.json` changes. Only a signal ends it. */
export async function watch(options: GenerateOptions, flags: Flags): Promise<never> {
  let config = new Sources();
  let apis: Watched[] = [];
  const configure = async (): Promise<void> => {
    config = new Sources();
    apis = [];
    apis = (await resolveJobs({ ...options, onRead: config.add })).map((job) => ({ job }));
  };

  await configure().catch((error: unknown) => {
    // With no config file at all, no edit can mend the command.
    if (!config.hasExistingFile) throw error;
    printError(error, flags);
  });
  for (let isFirst = true; ; isFirst = false) {
    if (config.hasChanged) {
      await sleep(SETTLE_MS);
      await configure().catch((error: unknown) => printError(error, flags));
    }
    for (const api of apis) {
      const wasEdited = api.sources?.hasChanged;
      if (wasEdited) await sleep(SETTLE_MS);
      if (wasEdited) api.outcome = undefined;
      if (wasEdited || !api.sources || api.sources.isDue(flags.poll)) await regenerate(api, options, flags);
    }
    if (isFirst && !flags.json) print([paint("dim", "Watching for changes. Press Ctrl+C to stop.")]);
    await sleep(LOOK_EVERY_MS);
  }
}

async function regenerate(api: Watched, options: GenerateOptions, flags: Flags): Promise<void> {
  api.sources = new Sources();
  api.sources.add(pathToFileURL(join(api.job.output, SIZES_FILE)));
  try {
    const loaded = await loadJob(api.job, { onRead: api.sources.add });
    const digest = createHash("sha256").update(JSON.stringify(loaded.document)).digest("hex");
    if (digest === api.outcome) return;
    const plan = await runPipeline(api.job, { loaded, diff: options.diff });
    plan.write();
    api.outcome = digest;
    if (flags.json) printJson([plan]);
    else {
      printWarnings(plan.result);
      print([`${paint("dim", new Date().toTimeString().slice(0, 8))} ${summaryLine(plan.result)}`]);
    }
  } catch (error) {
    if (String(error) !== api.outcome) printError(error, flags);
    api.outcome = String(error);
  }
}
