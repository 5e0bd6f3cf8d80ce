import { type Command, InvalidArgumentError, Option } from "commander";
import type { GenerateOptions } from "../config/jobs.js";
import type { OperationFilter } from "../config/types.js";
import { GenerateError } from "../diagnostics.js";
import type { Choices } from "./offers.js";

type FilterFlag = `${"include" | "exclude"}${"Tag" | "Path" | "Operation"}`;

export interface Flags
  extends Pick<
      GenerateOptions,
      "output" | "name" | "baseUrl" | "timeout" | "mocks" | "fakes" | "strict" | "check" | "api" | "learn"
    >,
    Choices,
    Partial<Record<FilterFlag | "header" | "allowOrigin", string[]>> {
  config?: string;
  importExtension?: "js" | "ts" | "none";
  explain?: string;
  json?: boolean;
  watch?: boolean;
  poll: number;
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const listed = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(",").map((item) => item.trim()),
];

function seconds(value: string): number {
  if (Number(value) > 0) return Number(value);
  throw new InvalidArgumentError("Give a number of seconds above 0.");
}

/** The flags that `gen` and `gen init` share. */
export const addSpecFlags = (command: Command): Command =>
  command
    .option("-o, --output <dir>", "the folder to write to (default: src/api)")
    .option("--name <name>", "the first part of every query key (default: from the spec's title)")
    .option("-H, --header <header>", 'a header for the download, as "Name: value"; repeatable', repeated)
    .addOption(
      new Option("--names <style>", "short drops what frameworks add to an operationId").choices([
        "spec",
        "short",
      ]),
    )
    .option("--zod", "write Zod schemas")
    .option("--no-zod", "write no Zod schemas")
    .option("--dates", "make date-time values Dates")
    .option("--no-dates", "leave date-time values strings")
    .option("--require-defaults", "make a response's fields that have a default required")
    .addOption(
      new Option("--int64 <type>", "keep every digit of 64-bit integers").choices(["bigint", "string"]),
    )
    .option("--fetchers-only", "write nothing that needs React");

export function addGenerateFlags(command: Command): Command {
  addSpecFlags(command)
    .option("--base-url <url>", "where requests go (default: the spec's server)")
    .option("--allow-origin <origin>", "let a $ref lead to this origin; repeatable", listed)
    .option("--timeout <seconds>", "how long downloading may take (default: 120)", seconds)
    .option("--mocks", "write MSW mocks (default: when package.json lists msw)")
    .option("--no-mocks", "write no mocks")
    .option("--fakes", "write a factory for each schema (default: with the mocks)")
    .option("--no-fakes", "write no factories")
    .addOption(
      new Option("--import-extension <ext>", "what relative imports end with").choices(["js", "ts", "none"]),
    )
    .option("--strict", "make warnings fatal")
    .optionsGroup("Filters (repeatable or comma-separated; * stands for any text):");
  for (const [verb, effect] of [
    ["include", "keep only"],
    ["exclude", "drop"],
  ])
    command
      .option(`--${verb}-tag <tag>`, `${effect} operations with this tag`, listed)
      .option(`--${verb}-path <path>`, `${effect} operations on this path`, listed)
      .option(`--${verb}-operation <id>`, `${effect} operations with this operationId`, listed);
  return command
    .optionsGroup("Running:")
    .option("-c, --config <file>", "the config file (default: openapi-suspense.config.*)")
    .option("--api <name>", "only this API of the config")
    .option("--learn <file>", "take skeletons' sizes from a HAR file into sizes.json; repeatable", repeated)
    .option("--check", "write nothing; list what is stale, and exit 1 if anything is")
    .addOption(
      new Option(
        "--explain <operation>",
        "write nothing; print what was inferred, and how to overrule it",
      ).conflicts(["check", "json", "learn", "watch"]),
    )
    .option("--json", "print the result as JSON")
    .addOption(new Option("-w, --watch", "generate again on every change").conflicts(["check", "learn"]))
    .option("--poll <seconds>", "how often --watch downloads a URL", seconds, 5);
}

/** Not parsed by commander, whose errors quote the value. */
export function headersOf(lines: string[] | undefined): Record<string, string> | undefined {
  const pairs = lines?.map((line) => {
    const [, name, value] = /^\s*([^:\s]+)\s*:\s*(\S.*)$/s.exec(line) ?? [];
    if (name && value) return [name, value];
    throw new GenerateError("usage", 'Write a header in quotes and with a value: --header "Name: value".');
  });
  return pairs && Object.fromEntries(pairs);
}

function filterOf(flags: Flags, verb: "include" | "exclude"): OperationFilter | undefined {
  const filter = {
    tags: flags[`${verb}Tag`],
    paths: flags[`${verb}Path`],
    operationIds: flags[`${verb}Operation`],
  };
  return Object.values(filter).some(Boolean) ? filter : undefined;
}

const EXTENSIONS = { js: ".js", ts: ".ts", none: "" } as const;

export const choicesOf = (flags: Flags): Choices => {
  const { names, zod, dates, requireDefaults, int64, fetchersOnly } = flags;
  return { names, zod, dates, requireDefaults, int64, fetchersOnly };
};

export function optionsOf(input: string | undefined, flags: Flags): GenerateOptions {
  const { output, name, baseUrl, timeout, mocks, fakes, strict, check, api, config, learn } = flags;
  return {
    ...{ input, output, name, baseUrl, timeout, mocks, fakes, strict, check, api, config, learn },
    ...choicesOf(flags),
    headers: headersOf(flags.header),
    allowOrigins: flags.allowOrigin,
    include: filterOf(flags, "include"),
    exclude: filterOf(flags, "exclude"),
    importExtension: flags.importExtension && EXTENSIONS[flags.importExtension],
    diff: flags.json,
  };
}
