import { join } from "node:path";
import { GenerateError } from "../diagnostics.js";
import { resultOf } from "../generate.js";
import type { ApiResult } from "../output/index.js";
import { formatWarning, printable, StrictError } from "../output/warnings.js";
import type { Plan } from "../pipeline.js";
import type { LearnReport } from "../sizes/learn.js";
import { displayPath } from "../spec/location.js";
import { annotation, isGitHubActions, staleAnnotations, warningAnnotations } from "./annotations.js";
import { namesHint } from "./names-hint.js";
import { importLine } from "./next-steps.js";
import { readsHint } from "./reads-hint.js";
import { capped, count, paint, print } from "./terminal.js";

export interface ReportOptions {
  check?: boolean | undefined;
  json?: boolean | undefined;
}

const KINDS = ["added", "changed", "removed"] as const;
const COLORS = { added: "green", changed: "yellow", removed: "red" } as const;

const shown = (path: string): string => displayPath(path, process.cwd());

export function summaryLine({ title, output, stale, counts, files }: ApiResult): string {
  const changes = KINDS.filter((kind) => files[kind].length > 0).map(
    (kind) => `${files[kind].length} ${kind}`,
  );
  const contents = `${count(counts.operations, "operation")}, ${count(counts.schemas, "schema")}`;
  const state = stale ? `files: ${changes.join(", ")}` : "up to date";
  return `${paint("bold", printable(title))}: ${contents} in ${paint("cyan", shown(output))} (${state})`;
}

function staleLines({ title, output, files, operations }: ApiResult): string[] {
  const section = (heading: string, itemsOf: (kind: (typeof KINDS)[number]) => string[]): string[] => {
    const lines = KINDS.flatMap((kind) =>
      capped(
        itemsOf(kind).map((item) => `  ${paint(COLORS[kind], kind.padEnd(7))}  ${printable(item)}`),
        100,
      ),
    );
    return lines.length > 0 ? [heading, ...lines] : [];
  };
  return [
    `${paint("bold", printable(title))}: ${paint("cyan", shown(output))} is ${paint("red", "stale")}`,
    ...section("Files", (kind) => files[kind].map((path) => shown(join(output, path)))),
    ...section("Operations", (kind) => operations?.[kind].map(({ name, key }) => `${name} (${key})`) ?? []),
  ];
}

/** What was learned, and what was of no use. */
function learnedLine({ operations, unmatched, unreadable }: LearnReport): string {
  const examples = (all: string[]): string =>
    all.length > 0 ? ` (${printable(all.slice(0, 3).join(", "))}${all.length > 3 ? ", …" : ""})` : "";
  return [
    `  Learned the sizes of ${count(operations.length, "operation")}${examples(operations)}.`,
    ...(unmatched.length > 0
      ? [`${count(unmatched.length, "path")} matched nothing${examples(unmatched)}.`]
      : []),
    ...(unreadable > 0 ? [`${count(unreadable, "response")} had no readable body.`] : []),
  ].join(" ");
}

export function printWarnings({ warnings, output, otherSource }: ApiResult): void {
  if (otherSource) {
    const folder = shown(output);
    const note =
      `${folder} already holds other source, such as ${otherSource}. The generated files go beside it. ` +
      `To keep them apart, delete the new files and use -o ${folder}/generated, or \`output\` in the config.`;
    print([`${paint("yellow", "note:", process.stderr)} ${printable(note)}`], process.stderr);
  }
  const label = paint("yellow", "warning:", process.stderr);
  print(
    capped(
      warnings.map((warning) => `${label} ${formatWarning(warning)}`),
      20,
    ),
    process.stderr,
  );
}

/** One line, so that a watcher's output is a stream of JSON values. */
export function printJson(plans: Plan[]): void {
  const { stale, apis } = resultOf(plans);
  print([JSON.stringify({ stale, apis: apis.map((api) => ({ ...api, output: shown(api.output) })) })]);
}

export function printResults(plans: Plan[], { check, json }: ReportOptions): void {
  if (json) printJson(plans);
  for (const { api, result, job } of json ? [] : plans) {
    printWarnings(result);
    print(check && result.stale ? staleLines(result) : [summaryLine(result)]);
    if (result.learned) print([learnedLine(result.learned)]);
    else if (!check)
      print([
        `  ${paint("dim", "Try:")} ${importLine(api, result.output, job.fetchersOnly)}`,
        ...namesHint(api),
        ...readsHint({ api, job }),
      ]);
  }
  if (check && !json && resultOf(plans).stale)
    print(["Run the same command without --check, and commit the result."]);
  if (!isGitHubActions()) return;
  const lines = plans.flatMap(({ result }) => [
    ...warningAnnotations(result),
    ...(check ? staleAnnotations(result) : []),
  ]);
  print(lines, json ? process.stderr : process.stdout);
}

export function printError(error: unknown, { json }: ReportOptions): void {
  const isExpected = error instanceof GenerateError;
  const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
  const raw = isExpected
    ? error.message
    : `This is a bug in openapi-suspense. Please report it with your spec.\n${detail}`;
  // Only our own messages have several lines; in the others a line break comes from the spec.
  const message = isExpected && !(error instanceof StrictError) ? printable(raw) : raw;
  print([`${paint("red", "error:", process.stderr)} ${message}`], process.stderr);
  if (isGitHubActions()) print([annotation("error", message)], process.stderr);
  const warnings = error instanceof StrictError ? error.warnings : undefined;
  if (json)
    print([JSON.stringify({ error: { code: isExpected ? error.code : "internal", message, warnings } })]);
}
