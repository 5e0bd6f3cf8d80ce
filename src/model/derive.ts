import { deriveEdits } from "./edits/index.js";
import { deriveCacheRules } from "./invalidation/index.js";
import { buildPathTree } from "./invalidation/path-tree.js";
import { listingsByResource } from "./invalidation/resources.js";
import { derivePaging } from "./paging/index.js";
import type { ApiModel, Operation, OperationOverride } from "./types.js";

/** Fills in each operation's `OperationFeatures`, and claims the names that they export. */
export function deriveFeatures(
  api: ApiModel,
  overrides: ReadonlyMap<Operation, OperationOverride>,
  _unused?: unknown,
): void {
  const neighbours = { tree: buildPathTree(api.operations), listings: listingsByResource(api.operations) };
  derivePaging(api, overrides);
  deriveCacheRules(api, overrides, neighbours);
  deriveEdits(api, neighbours);
}
