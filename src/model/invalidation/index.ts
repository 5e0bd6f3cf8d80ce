import { GenerateError } from "../../diagnostics.js";
import type { WriteRules } from "../../runtime/react/writes/rules.js";
import type { OperationOverride } from "../overrides.js";
import type { ApiModel, Operation } from "../types.js";
import { addConfigured } from "./configured.js";
import { inferRules } from "./infer.js";
import { buildPathTree } from "./path-tree.js";
import { ReadIndex } from "./read-index.js";

function readsByName({ operations }: ApiModel): Map<string | undefined, Operation> {
  const reads = operations.filter(({ kind }) => kind === "read");
  return new Map([
    ...reads.map((read) => [read.operationId, read] as const),
    ...reads.flatMap((read) => [[read.key, read] as const, [read.names.id, read] as const]),
  ]);
}

/** Gives every write its cache rules: the inferred ones, as the config extends or replaces them. */
export function deriveCacheRules(api: ApiModel, overrides: ReadonlyMap<Operation, OperationOverride>): void {
  const tree = buildPathTree(api.operations, true);
  const index = new ReadIndex(tree);
  let reads: Map<string | undefined, Operation> | undefined;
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
    const rules: WriteRules = isAdded && !changesNothing ? inferRules(write, tree, index) : {};
    const added = names.map((name) => {
      reads ??= readsByName(api);
      const read = reads.get(name);
      if (read) return read;
      const problem = `${write.key} invalidates ${JSON.stringify(name)}, which is not among the generated reads.`;
      throw new GenerateError("bad-override", `The config says that ${problem}`);
    });
    if (added.length > 0) addConfigured(rules, write, added, tree);
    if (Object.keys(rules).length > 0) write.cacheRules = rules;
  }
}
