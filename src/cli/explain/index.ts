// `--explain`: prints what was inferred for an operation. It writes no file.
import { type GenerateOptions, type Job, resolveJobs } from "../../config/jobs.js";
import { idsOf, matchKey } from "../../config/patterns.js";
import { didYouMean } from "../../config/suggest.js";
import { GenerateError } from "../../diagnostics.js";
import type { OperationOverride } from "../../model/overrides.js";
import type { ApiModel, Operation } from "../../model/types.js";
import { openFolder } from "../../output/index.js";
import { printable } from "../../output/warnings.js";
import { loadJob, modelFor } from "../../pipeline.js";
import { type Change, type ConfigOf, factsOf, labelOf } from "./facts.js";

interface Entry {
  key: string;
  override: OperationOverride;
  found: Operation[];
  isPattern: boolean;
}

/** The entries of the config's `operations` that apply to an operation. The last one wins. */
const entriesFor = (operation: Operation, { operations = {} }: Job, api: ApiModel): Entry[] =>
  Object.entries(operations)
    .map(([key, override]) => ({ key, override, ...matchKey(key, api.operations) }))
    .filter(({ found }) => found.includes(operation))
    .sort((a, b) => Number(b.isPattern) - Number(a.isPattern));

/** A second entry with the same key would replace the first, so the line repeats what the operation's own has. */
function configLine(operation: Operation, change: OperationOverride, job: Job, api: ApiModel): string {
  const own = entriesFor(operation, job, api).findLast(
    ({ found, isPattern }) => !isPattern && found.length === 1,
  );
  const json = JSON.stringify({ ...own?.override, ...change }, null, 1);
  const value = job.configFile?.endsWith(".json") ? json : json.replace(/^( *)"(\w+)":/gm, "$1$2:");
  const oneLine = value.replace(/(?<=\[)\n *|\n *(?=])/g, "").replace(/\n */g, " ");
  return `${JSON.stringify(own?.key ?? operation.key)}: ${oneLine}`;
}

function linesOf(operation: Operation, job: Job, api: ApiModel): string[] {
  const configOf: ConfigOf = (each) =>
    Object.assign(
      { invalidates: job.invalidates },
      ...entriesFor(each, job, api).map(({ override }) => override),
    );
  const changeLines = (change: Change): string[] => [
    `${change.purpose}:`,
    `  ${configLine(change.operation ?? operation, change.override, job, api)}`,
  ];
  const place = job.configFile
    ? "the config's `operations`, in place of the entry with its key"
    : "`operations` of a config file (`gen init` writes one); then run `gen` with no spec";
  return [
    `${api.title}: ${labelOf(operation)}`,
    ...(job.fetchersOnly ? ["With fetchersOnly, none of the hooks below is generated."] : []),
    ...factsOf(operation, configOf, api).flatMap(({ heading, details = [], changes }) => [
      "",
      heading,
      ...[...details, ...changes.flatMap(changeLines)].map((line) => `  ${line}`),
    ]),
    "",
    `A config line goes into ${place}.`,
  ];
}

/** `name` is any key that the config's `operations` takes, or a generated name such as that of a hook. */
export async function explain(name: string, options: GenerateOptions): Promise<string[]> {
  const lines: string[] = [];
  const known: string[] = [];
  for (const job of await resolveJobs(options)) {
    const { api } = await modelFor(job, await loadJob(job, options), openFolder(job.output));
    const named = api.operations.filter(({ names, paging, edit }) =>
      [...Object.values(names), paging?.hook, edit?.hook].includes(name),
    );
    for (const operation of named.length > 0 ? named : matchKey(name, api.operations).found)
      lines.push("", ...linesOf(operation, job, api));
    for (const operation of api.operations) known.push(operation.names.id, ...idsOf(operation));
  }
  if (lines.length > 0) return lines.slice(1).map(printable);
  throw new GenerateError(
    "usage",
    `--explain: "${name}" matches no generated operation.${didYouMean(name, known)}`,
  );
}
