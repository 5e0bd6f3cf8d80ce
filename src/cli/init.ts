import { existsSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { CONFIG_FILE, findConfig } from "../config/file.js";
import { DEFAULT_OUTPUT, type Job } from "../config/jobs.js";
import { GenerateError } from "../diagnostics.js";
import { literal, quote } from "../generators/source/escape.js";
import { buildModel } from "../model/index.js";
import { readTemplate } from "../output/templates.js";
import { loadJob, type Plan, runPipeline } from "../pipeline.js";
import { normaliseSpec } from "../spec/index.js";
import { choicesOf, type Flags, headersOf } from "./flags.js";
import { namesHint } from "./names-hint.js";
import { appSample, importLine, installLines } from "./next-steps.js";
import { type Choices, offersFor } from "./offers.js";
import { withProgress } from "./progress.js";
import { readEntries, readsHint } from "./reads-hint.js";
import { printWarnings, summaryLine } from "./report.js";
import { isLive, paint, print } from "./terminal.js";

const USUAL_SPECS = ["openapi", "swagger"].flatMap((name) => [`${name}.yaml`, `${name}.yml`, `${name}.json`]);

const canAsk = (): boolean => Boolean(process.stdin.isTTY) && isLive(process.stdout);

/** Takes the answer that was given as an argument; else asks, or with no terminal takes the default. */
async function settle<T>(
  given: string | undefined,
  question: string,
  fallback: string | undefined,
  use: (answer: string) => T | Promise<T>,
): Promise<T> {
  if (given) return use(given);
  if (canAsk()) return (await import("./questions.js")).askUntil(question, fallback, use);
  if (fallback) return use(fallback);
  throw new GenerateError(
    "usage",
    "There is no terminal to ask in. Run `gen init <url or file> [--name <name>] [-o <dir>]`.",
  );
}

/** The options that the flags give, and those on offer that the person accepts. */
async function choose(given: Choices, plan: Plan): Promise<Choices> {
  const choices = { ...given };
  for (const { choice, question, isLikely } of canAsk() ? offersFor(plan, given) : [])
    if (await (await import("./questions.js")).askWhether(question, isLikely)) Object.assign(choices, choice);
  return choices;
}

function configText(values: Record<string, string>, { operations, ...choices }: Choices): string {
  const chosen = Object.entries(choices).flatMap(([key, value]) =>
    value ? `\n  ${key}: ${literal(value)},` : [],
  );
  const reads = operations && readEntries(Object.keys(operations), true).join("\n  ");
  return readTemplate(CONFIG_FILE)
    .replace(/\/\/ operations: .*/, (example) => reads ?? example)
    .replace(
      /^ {2}(input|name|output): .*$/gm,
      (_, key: string) => `  ${key}: ${quote(values[key] ?? "")},${key === "output" ? chosen.join("") : ""}`,
    );
}

/** Nothing is written until every answer is known to work. */
export async function init(givenInput: string | undefined, flags: Flags): Promise<void> {
  const root = process.cwd();
  const existing = findConfig(root);
  if (existing)
    throw new GenerateError("usage", `${basename(existing)} exists already. Edit it, then run \`gen\`.`);

  const headers = headersOf(flags.header);
  const found = process.stdin.isTTY ? USUAL_SPECS.find(existsSync) : undefined;
  const { job, spec } = await settle(
    givenInput,
    "Where is the OpenAPI spec? (URL or file)",
    found,
    async (input) => {
      const job: Job = { input, headers, root, output: root, configFile: CONFIG_FILE };
      return {
        job,
        spec: await normaliseSpec(await withProgress((onProgress) => loadJob(job, { onProgress }))),
      };
    },
  );
  const usualName = buildModel(spec, { select: () => false }, () => {}).name;
  const name = await settle(
    flags.name,
    "What is the API's name? (it starts every query key)",
    usualName,
    String,
  );
  const planWith = (output: string, choices: Choices): Promise<Plan> =>
    runPipeline({ ...job, ...choices, name, output: resolve(output) }, { loaded: spec });
  const { output, draft } = await settle(
    flags.output,
    "Which folder is the code to go in?",
    DEFAULT_OUTPUT,
    async (output) => ({ output, draft: await planWith(output, choicesOf(flags)) }),
  );
  const choices = await choose(choicesOf(flags), draft);
  const plan = isDeepStrictEqual(choices, choicesOf(flags)) ? draft : await planWith(output, choices);

  plan.write();
  writeFileSync(CONFIG_FILE, configText({ input: String(job.input), name, output }, choices), { flag: "wx" });

  printWarnings(plan.result);
  print([
    `Wrote ${paint("cyan", CONFIG_FILE)}. Run \`npx gen\` when the spec changes.`,
    ...(headers
      ? ["Your headers are not saved in it: set `headers` there from an environment variable."]
      : []),
    summaryLine(plan.result),
    ...(canAsk() ? [] : namesHint(plan.api)),
    ...(canAsk() && !choices.operations ? [] : readsHint(plan)),
    "",
    ...installLines(plan.result.output, choices),
    ...(choices.fetchersOnly
      ? [`Try: ${importLine(plan.api, plan.result.output, true)}`]
      : [
          `Paste into ${/^(?:\.\/)?src(?:\/|$)/.test(output) ? "src/" : ""}App.tsx:`,
          "",
          ...appSample(plan.api, plan.result.output),
        ]),
  ]);
}
