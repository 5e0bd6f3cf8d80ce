// After a reload, stored changes become a batch again, which is built on what the server has by then.
import { queryKeyOf } from "../../../query/key.js";
import { lastResponses } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import type { RestoreEdit } from "../mutations/register-writes.js";
import { isVisibleChange } from "../read-back.js";
import { ensureQuery } from "../tanstack-internals.js";
import { createBatch, type QueuedEdit } from "./batch.js";
import { runBatch } from "./batch-mutation.js";
import { queueOf } from "./edit-queue.js";
import type { Editor } from "./request.js";
import type { StoredChange, StoredEdit } from "./stored-edit.js";

function restoreEdit({ read, query }: Editor, changes: StoredChange[]): QueuedEdit {
  function rerun(data: unknown): StoredChange[] {
    for (const { path, before, after, fallbacks = [], isConditional } of changes) {
      const differs = (known: unknown): boolean =>
        isVisibleChange({ path, before: known, after: valueAt(data, path) });
      if (isConditional && lastResponses.has(query) && [before, after, ...fallbacks].every(differs))
        throw new Error(`${read.operation.id}'s edit was not resumed: ${path.join(".")} has changed.`);
    }
    return changes;
  }
  const isConditional = changes.some((each) => each.isConditional);
  return { changes, rerun: isConditional ? rerun : undefined, resolve() {}, reject() {} };
}

export function createRestorer(operations: Pick<Editor, "read" | "write" | "rules">): RestoreEdit {
  return (log, variables, { client }, { version = 2, read, input, changes }: StoredEdit) => {
    if (version !== 2) throw new Error(`${read}'s edit was not resumed: a newer release stored it.`);
    const query = ensureQuery(log.queryClient, queryKeyOf(operations.read, input.variables));
    const editor = { ...operations, log, query, input: { ...input, options: { ...input.options, client } } };
    const batch = { ...createBatch(editor, queueOf(editor), variables), isResumed: true };
    const groups = [...new Set(changes.map((each) => each.group))];
    const edits = groups.map((group) => changes.filter((each) => each.group === group));
    batch.edits = edits.map((each) => restoreEdit(editor, each));
    batch.queue.batches.push(batch);
    batch.queue.replay();
    return async () => {
      const data = await runBatch(batch);
      // The edits' promises did not survive the reload, so a conflict is reported by failing the mutation.
      if (batch.error) throw batch.error;
      return data;
    };
  };
}
