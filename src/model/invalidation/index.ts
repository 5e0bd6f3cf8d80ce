import { GenerateError } from "../../diagnostics.js";
import type { OperationOverride } from "../overrides.js";
import type { Route } from "../resources/routes.js";
import type { ApiModel, CacheRules, Operation } from "../types.js";
import { inferRules } from "./infer.js";
import { patternOf, simplifyPatterns } from "./patterns.js";
import { groupReads } from "./read-groups.js";

const readsBelow = ({ reads, children }: Route): Operation[] => [
  ...reads,
  ...[...children.values()].flatMap(readsBelow),
];

/** Adds the reads that the config names. They are refetched for any variables, whatever else was inferred of them. */
function addConfigured(rules: CacheRules, write: Operation, reads: Operation[]): void {
  rules.invalidates = simplifyPatterns([
    ...(rules.invalidates ?? []),
    ...reads.map((read) => patternOf(read)),
  ]);
  if (reads.some(({ names }) => names.id === rules.stores?.operation)) rules.stores = undefined;
  const removed = rules.removes ? readsBelow(write.resource.route) : [];
  if (removed.some((read) => reads.includes(read)))
    rules.removes = simplifyPatterns(
      removed.filter((read) => !reads.includes(read)).map((read) => patternOf(read, write)),
    );
}

function indexByName(reads: Operation[]): Map<string | undefined, Operation> {
  return new Map([
    ...reads.map((read) => [read.operationId, read] as const),
    ...reads.flatMap((read) => [[read.key, read] as const, [read.names.id, read] as const]),
  ]);
}

/** Gives every write its cache rules: the inferred ones, as the config extends or replaces them. */
export function deriveCacheRules(api: ApiModel, overrides: ReadonlyMap<Operation, OperationOverride>): void {
  const reads = api.operations.filter(({ kind }) => kind === "read");
  const groups = groupReads(reads);
  let byName: Map<string | undefined, Operation> | undefined;
  for (const write of api.operations) {
    const { invalidates = [] } = overrides.get(write) ?? {};
    if (invalidates === false) continue;
    const [names, isAdded] = "only" in invalidates ? [invalidates.only, false] : [invalidates, true];
    if (write.kind === "read") {
      if (names.length === 0) continue;
      throw new GenerateError(
        "bad-override",
        `The config sets "invalidates" on ${write.key}, which is a read.`,
      );
    }
    const changesNothing = write.kind === "stream" && write.method === "GET";
    const rules: CacheRules = isAdded && !changesNothing ? inferRules(write, groups) : {};
    const added = names.map((name) => {
      byName ??= indexByName(reads);
      const read = byName.get(name);
      if (read) return read;
      const problem = `${write.key} invalidates ${JSON.stringify(name)}, which is not among the generated reads.`;
      throw new GenerateError("bad-override", `The config says that ${problem}`);
    });
    if (added.length > 0) addConfigured(rules, write, added);
    if (Object.values(rules).some(Boolean)) write.cacheRules = rules;
  }
}
