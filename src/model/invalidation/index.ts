import { closureOf } from "../lists.js";
import { type OperationOverride, overrideError } from "../overrides.js";
import type { ApiModel, CacheRules, Operation } from "../types.js";
import { inferRules } from "./infer.js";
import { patternOf, simplifyPatterns } from "./patterns.js";
import { groupReads } from "./read-groups.js";

/** Adds the reads that the config names. They are refetched for any variables, and never cached or dropped. */
function addConfigured(rules: CacheRules, write: Operation, reads: Operation[]): void {
  const patterns = reads.map((read) => patternOf(read));
  rules.invalidates = simplifyPatterns([...(rules.invalidates ?? []), ...patterns]);
  if (reads.some(({ names }) => names.id === rules.stores?.operation)) rules.stores = undefined;
  const below = closureOf([write.resource.route], ({ children }) => children.values());
  if (!rules.removes || !reads.some(({ resource }) => below.has(resource.route))) return;
  const others = [...below].flatMap((route) => route.reads).filter((read) => !reads.includes(read));
  rules.removes = simplifyPatterns(others.map((read) => patternOf(read, write)));
}

/** Gives every write its cache rules: the inferred ones, as the config extends or replaces them. */
export function deriveCacheRules(api: ApiModel, overrides: ReadonlyMap<Operation, OperationOverride>): void {
  const reads = api.operations.filter(({ kind }) => kind === "read");
  const groups = groupReads(reads);
  for (const write of api.operations) {
    const { invalidates = [] } = overrides.get(write) ?? {};
    if (invalidates === false) continue;
    const [names, isAdded] = "only" in invalidates ? [invalidates.only, false] : [invalidates, true];
    if (write.kind === "read") {
      if (names.length === 0) continue;
      throw overrideError(`The config sets "invalidates" on ${write.key}, which is a read.`);
    }
    const changesNothing = write.kind === "stream" && write.method === "GET";
    const rules: CacheRules = isAdded && !changesNothing ? inferRules(write, groups) : {};
    const added = names.map((name) => {
      const read =
        reads.find(({ key, names }) => key === name || names.id === name) ??
        reads.findLast(({ operationId }) => operationId === name);
      if (read) return read;
      const problem = `${write.key} invalidates ${JSON.stringify(name)}, which is not among the generated reads.`;
      throw overrideError(`The config says that ${problem}`);
    });
    if (added.length > 0) addConfigured(rules, write, added);
    if (Object.values(rules).some(Boolean)) write.cacheRules = rules;
  }
}
