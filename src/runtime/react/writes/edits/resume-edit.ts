// After a reload an edit's request is built again, as the stored one would undo whatever was saved since.
import { queryKeyOf } from "../../../query/key.js";
import { fetchResponse } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { matchTouched } from "../affected-queries.js";
import { type Change, conflictsWith, isEqual } from "../changes.js";
import { throwIfSignedOut, withLastCheck } from "../errors.js";
import type { Resume } from "../mutations/register-writes.js";
import { runWrite } from "../mutations/run-write.js";
import { makeStorable } from "../stored-write.js";
import { ensureQuery, retain } from "../tanstack-internals.js";
import { buildRequest, type Editor, type EditRequest } from "./request.js";
import type { Batch } from "./save-batch.js";

/** An updater cannot run again, so its change holds only on the value that it was made on. So does one with `If-Match`. */
type StoredChange = Change & { isConditional: boolean };

interface StoredEdit {
  read: string;
  /** The hook's arguments, with the result of its `write` option. */
  input: Editor["input"];
  changes: StoredChange[];
}

export function storedEditOf({ read, input, edits }: Batch, request: EditRequest): StoredEdit {
  const byPath = new Map<string, StoredChange>();
  for (const { changes, rerun } of edits) {
    const isConditional = !!rerun || request.etagWantedBy === "spec";
    for (const { path } of changes) {
      const [before, after] = [valueAt(request.current, path), valueAt(request.next, path)];
      byPath.set(JSON.stringify(path), { path, before, after, isConditional });
    }
  }
  const options = { write: request.extra };
  return { read: read.operation.id, input: { ...input, options }, changes: [...byPath.values()] };
}

/** Whether a conditional change finds neither the value that it was made on nor its own result. */
const hasConflict = (change: StoredChange, data: unknown): boolean =>
  change.isConditional && conflictsWith(data, change) && !isEqual(valueAt(data, change.path), change.after);

export function createResumer(operations: Pick<Editor, "read" | "write" | "rules">): Resume {
  return async (log, write, options, edit: StoredEdit) => {
    const { read, rules } = operations;
    const { input, changes } = edit;
    const query = ensureQuery(log.queryClient, queryKeyOf(read, input.variables));
    const signal = log.queryRemovalSignal(query);
    const client = withLastCheck(options.client ?? read.api.client, () => throwIfSignedOut(signal));
    const release = retain(log.queryClient, query);
    try {
      for (;;) {
        const sentAt = log.now;
        const response = await fetchResponse(read, input.variables, { client, cache: "no-cache" });
        const other = log.pendingWrites().find((each) => !each.isQueued && matchTouched(each)(query));
        if (other || log.recordOf(query).writtenAt > sentAt) {
          await other?.done;
          continue;
        }
        const lost = changes.find((change) => hasConflict(change, response.data));
        if (lost) throw new Error(`${edit.read}'s edit was not resumed: ${lost.path.join(".")} has changed.`);
        const request = buildRequest({ ...operations, log, query, input }, changes, response);
        if (request.changes.length === 0) return response.data;
        makeStorable(log, Object.assign(write.variables, request.variables), edit);
        const replaces = rules.format === "whole" ? { query, signal } : undefined;
        return await runWrite(log, { ...write, replaces }, { client });
      }
    } finally {
      release();
    }
  };
}
