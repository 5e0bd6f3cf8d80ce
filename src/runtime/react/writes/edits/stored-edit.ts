// A persister stores a batch's changes beside its request. Resending the request alone could undo what was saved since.
import { valueAt } from "../../../query/value-at.js";
import type { Change } from "../changes.js";
import { makeStorable } from "../stored-write.js";
import { type Batch, buildBatchRequest, dependsOnServerValue } from "./batch.js";
import type { Editor } from "./request.js";

export interface StoredChange extends Change {
  /** Set if it applies only while the field has its old value: it came from an updater, or uses `If-Match`. */
  isConditional: boolean;
  /** What the field holds if the batches ahead are not saved. */
  fallbacks?: unknown[];
  /** The same for the changes of one edit. */
  group?: number;
}

export interface StoredEdit {
  /** Release 0.3 stored none of the optional fields. */
  version?: 2;
  read: string;
  /** The hook's arguments, with the result of its `write` option. */
  input: Editor["input"];
  changes: StoredChange[];
  /** Whether the stored request can go as it is, so that it resumes without its edit hook. */
  hasFinalBody?: boolean;
}

function storedEditOf(batch: Batch): StoredEdit {
  const [current, ...earlier] = batch.versions;
  const request = buildBatchRequest(batch, current);
  Object.assign(batch.pending.variables, request.variables);
  const lastByPath = new Map<string, StoredChange>();
  for (const [group, { changes, rerun }] of batch.edits.entries()) {
    const isConditional = !!rerun || request.etagWantedBy === "spec";
    for (const change of changes)
      lastByPath.set(JSON.stringify(change.path), { ...change, isConditional, group });
  }
  const changes = [...lastByPath.values()].map((change) => {
    const at = (data: unknown): unknown => valueAt(data, change.path);
    return {
      ...change,
      before: at(current),
      after: at(request.next),
      fallbacks: [...new Set(earlier.map(at))],
    };
  });
  const input = { ...batch.input, options: { write: request.extra } };
  const hasFinalBody = !dependsOnServerValue(batch, request);
  return { version: 2, read: batch.read.operation.id, input, changes, hasFinalBody };
}

/** Sets the variables of a batch's mutation to its current request, and prepares them for a persister. */
export function updateVariables(batch: Batch): void {
  try {
    makeStorable(batch.log, batch.pending.variables, storedEditOf(batch));
  } catch {
    // The app's `write` option threw. It will again when the batch is sent, and the edits then reject.
  }
}
