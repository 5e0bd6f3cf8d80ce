// After a reload an edit's request is built again, as the stored one would undo whatever was saved since.
import type { QueryClient } from "@tanstack/react-query";
import { queryKeyOf } from "../../../query/key.js";
import { fetchResponse } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { touchedBy, type Write } from "../affected-queries.js";
import { type Change, conflictsWith, isEqual } from "../changes.js";
import { throwIfSignedOut } from "../errors.js";
import { runWrite, type SendOptions } from "../mutations/run-write.js";
import { withLastCheck } from "../send-write.js";
import { makeStorable } from "../stored-write.js";
import { ensureQuery, retain } from "../tanstack-internals.js";
import { writeLogOf } from "../write-log.js";
import {
  buildEditRequest,
  createDraft,
  type Draft,
  type Editable,
  type EditInput,
  type EditRequest,
} from "./request.js";
import type { SaveContext } from "./server-value.js";

/** An updater cannot run again, so its change holds only on the value that it was made on. So does one with `If-Match`. */
type StoredChange = Change & { isConditional: boolean };

interface StoredEdit {
  read: string;
  /** The hook's arguments, with the result of its `write` option. */
  input: EditInput;
  changes: StoredChange[];
}

export function storedEditOf(
  { read, input, batch }: SaveContext,
  draft: Draft,
  request: EditRequest,
): StoredEdit {
  const byPath = new Map<string, StoredChange>();
  for (const { changes, rerun } of batch.edits) {
    const isConditional = !!rerun || request.etagWantedBy === "spec";
    for (const { path } of changes) {
      const [before, after] = [valueAt(draft.current, path), valueAt(draft.next, path)];
      byPath.set(JSON.stringify(path), { path, before, after, isConditional });
    }
  }
  const options = { write: request.extra };
  return { read: read.operation.id, input: { ...input, options }, changes: [...byPath.values()] };
}

const isLost = (change: StoredChange, data: unknown): boolean =>
  change.isConditional && conflictsWith(data, change) && !isEqual(valueAt(data, change.path), change.after);

export async function resumeEdit(
  editable: Editable,
  queryClient: QueryClient,
  write: Write,
  options: SendOptions,
  edit: StoredEdit,
): Promise<unknown> {
  const { read, rules } = editable;
  const { input, changes } = edit;
  const log = writeLogOf(queryClient);
  const query = ensureQuery(queryClient, queryKeyOf(read, input.variables));
  const signal = log.queryRemovalSignal(query);
  const client = withLastCheck(options.client ?? read.api.client, () => throwIfSignedOut(signal));
  const release = retain(queryClient, query);
  try {
    for (;;) {
      const sentAt = log.now;
      const { data, headers } = await fetchResponse(read, input.variables, { client, cache: "no-cache" });
      const other = log.pendingWrites().find((each) => !each.isQueued && touchedBy(each)(query));
      if (other || log.recordOf(query).writtenAt > sentAt) {
        await other?.done;
        continue;
      }
      const draft = createDraft(data, changes, rules, headers);
      const lost = changes.find((change) => isLost(change, data));
      if (lost) throw new Error(`${edit.read}'s edit was not resumed: ${lost.path.join(".")} has changed.`);
      if (draft.changes.length === 0) return data;
      Object.assign(write.variables, buildEditRequest(editable, input, draft).variables);
      makeStorable(queryClient, write.variables, edit);
      const replaces = rules.format === "whole" ? { query, signal } : undefined;
      return await runWrite(queryClient, { ...write, replaces }, { client });
    }
  } finally {
    release();
  }
}
