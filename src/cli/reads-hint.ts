// The config that makes reads of the POSTs that look like reads.
import { matchKey } from "../config/patterns.js";
import { quote } from "../generators/source/escape.js";
import { groupBy } from "../model/lists.js";
import type { Operation } from "../model/types.js";
import { printable } from "../output/warnings.js";
import type { Plan } from "../pipeline.js";
import { paint } from "./terminal.js";

/** As many as a person will check at once. The next run suggests the rest. */
const MAX_KEYS = 15;

/** The pattern for all paths with the same last step: `/flows/filter`, `/flows:filter` or `/flows.filter`. */
const patternFor = ({ key }: Operation): string => key.replace(/ .*(?=[/.:][^/.:]+\/?$)/, " *");

/** Keys for `operations`. A pattern stands for several only where all that it matches is a read, or looks like one. */
export function likelyReadKeys({ api: { operations }, job }: Pick<Plan, "api" | "job">): string[] {
  if (job.fetchersOnly) return [];
  // A second entry with the same key would replace the first.
  const isFree = (key: string): boolean => !job.operations?.[key];
  // The operations that a filter drops are not here to be checked.
  const isSafe = (pattern: string): boolean =>
    !job.include &&
    !job.exclude &&
    matchKey(pattern, operations).found.every(
      ({ kind, resource }) => kind === "read" || resource.isLikelyRead,
    );
  const likely = operations.filter(({ resource }) => resource.isLikelyRead);
  return [...groupBy(likely, patternFor)]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([pattern, all]) =>
      all.length > 1 && isFree(pattern) && isSafe(pattern)
        ? pattern
        : all.map(({ key }) => key).filter(isFree),
    )
    .slice(0, MAX_KEYS);
}

/** The entries as they are written in the config, or with `isNew` as its whole `operations`. */
export function readEntries(keys: string[], isNew: boolean, isJson = false): string[] {
  const word = (name: string): string => (isJson ? quote(name) : name);
  const entries = keys.map((key) => `${printable(quote(key))}: { ${word("kind")}: "read" },`);
  // JSON allows no comma after the last entry.
  if (isJson && isNew) entries.push(entries.pop()?.slice(0, -1) as string);
  return isNew ? [`${word("operations")}: {`, ...entries.map((entry) => `  ${entry}`), "},"] : entries;
}

/** The summary's lines about reads by POST, or none. */
export function readsHint(plan: Pick<Plan, "api" | "job">): string[] {
  const keys = likelyReadKeys(plan);
  if (keys.length === 0) return [];
  const { configFile, operations } = plan.job;
  const place = configFile
    ? `at the top of ${operations ? "`operations`" : "the API's config"}`
    : "to a config file (`gen init` writes one), and run `gen` with no spec";
  return [
    `  ${paint("dim", "Tip:")} these POSTs look like reads, but have mutation hooks. If they change nothing,`,
    `  add this ${place}:`,
    ...readEntries(keys, !operations, configFile?.endsWith(".json")).map((line) => `    ${line}`),
    `  Give kind: "write" to one that does change something.`,
  ];
}
