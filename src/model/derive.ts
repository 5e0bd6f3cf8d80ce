import { deriveEdits } from "./edits/index.js";
import { deriveCacheRules } from "./invalidation/index.js";
import { buildPathTree } from "./invalidation/path-tree.js";
import { indexListings } from "./invalidation/resources.js";
import type { OperationOverride } from "./overrides.js";
import { deriveLists, derivePaging } from "./paging/index.js";
import type { ApiModel, Operation } from "./types.js";

/** Fills in each operation's `OperationFeatures`, and claims the names that they export. */
export function deriveFeatures(api: ApiModel, overrides: ReadonlyMap<Operation, OperationOverride>): void {
  deriveLists(api, overrides);
  const tree = buildPathTree(api.operations);
  const neighbours = { tree, listings: indexListings(tree) };
  derivePaging(api, overrides);
  deriveCacheRules(api, overrides);
  deriveEdits(api, overrides, neighbours);
}
