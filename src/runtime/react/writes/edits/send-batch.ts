// Saves edits with one write, which is built on what the server has.
import { lastResponses } from "../../../query/query-fetch.js";
import { cacheEffectsOf, type Write, writesToPathOf } from "../affected-queries.js";
import { applyChanges, type Change, hasChangedSinceEdit, isEqual, overlapsAny } from "../changes.js";
import { secretsOf } from "../edit-rules.js";
import { NotSavedError, statusOf, throwIfSignedOut } from "../errors.js";
import type { WriteResult } from "../write-log.js";
import {
  type Batch,
  buildBatchRequest,
  changesOf,
  clientWithSignOutCheck,
  dependsOnServerValue,
  hasCurrentServerData,
  readResource,
} from "./batch.js";
import { type CheckResult, checkSaved } from "./check-saved.js";
import { isSameResource } from "./copies.js";
import { type EditRequest, toWritable } from "./request.js";
import { warnOfUneditedChanges } from "./unedited-changes.js";

function needsRead(batch: Batch, request: EditRequest): boolean {
  const { query } = batch;
  if (batch.layers.base === undefined) return true;
  // A write's response may lack the ETag that a GET has.
  if (request.etagWantedBy && !request.etag && lastResponses.get(query)?.isFromWrite) return true;
  // Data that is being refetched may be hours old, as after the window regains focus.
  if (batch.rules.format === "whole" && query.state.fetchStatus !== "idle") return true;
  // Fields with defaults are sent along unedited. They must be fresh, or they would undo what someone else saved.
  if (batch.rules.defaults && !batch.layers.isFresh) return true;
  return dependsOnServerValue(batch, request) && !hasCurrentServerData(batch);
}

async function readAgain(batch: Batch): Promise<void> {
  const { query, queue } = batch;
  const response = await readResource(batch);
  throwIfSignedOut(queue.removal.signal);
  queue.storeBase(query, queue.withAcceptedChanges(query, response, changesOf(batch)), response);
}

/** Makes what was saved the base of the edits that follow. */
function storeSaved(
  batch: Batch,
  { hasRaced }: WriteResult,
  { response, unsaved, accepted }: CheckResult,
): void {
  const { log, queue } = batch;
  const isTaken = (change: Change): boolean => !overlapsAny(unsaved, change);
  // A later edit may be made through any query of the resource.
  for (const query of log.queries.findAll({ predicate: (each) => isSameResource(each, batch) }))
    log.recordOf(query).accepted.add(accepted, secretsOf(batch.rules));
  for (const [query, layers] of queue.edited) {
    if (query === batch.query && response) {
      response.mayBeStale = hasRaced(query);
      const missing = response.isFromWrite ? [] : log.recordOf(query).accepted.recordRead(response);
      queue.storeBase(query, applyChanges(response.data, missing.filter(isTaken)), response);
    } else queue.storeBase(query, applyChanges(layers.base, changesOf(batch).filter(isTaken)));
  }
}

/** Rejects for the changes that the server did not take, unless a second request can still save them. */
async function clearOrReject(batch: Batch, unsaved: Change[], mayClear: boolean): Promise<unknown> {
  let cause: unknown;
  // A PUT omits a cleared field, and a form has no empty list. Send those fields again alone, with null for none.
  if (mayClear && unsaved.every(({ after }) => after === undefined || isEqual(after, []))) {
    const changes = unsaved.map((change) => ({ ...change, after: change.after ?? null }));
    const edit = { changes, rerun: undefined, resolve() {}, reject() {} };
    try {
      return await sendBatch({ ...batch, edits: [edit] }, { isClearing: true });
    } catch (error) {
      cause = error;
    }
  }
  // The other edits of the request are saved. A promise settles once, so the error below does not reach them.
  for (const edit of batch.edits)
    if (!edit.changes.some((change) => overlapsAny(unsaved, change))) edit.resolve();
  const fields = new Set(unsaved.map(({ path }) => path.join(".")));
  throw new NotSavedError(batch.write.fetcher.operation.id, [...fields], { cause });
}

/** Why a batch is sent a second time: after a 412 that refused these changes, or to clear fields that the server kept. */
type Resend = { conflict?: { error: unknown; changes: Change[] }; isClearing?: boolean };

/** Sends the edits of a batch whose turn has come. Resolves to the write's data. */
export async function sendBatch(batch: Batch, resend: Resend = {}): Promise<unknown> {
  const { log, read, rules, query, input, queue, pending } = batch;
  const { conflict, isClearing } = resend;
  const { signal } = queue.removal;
  throwIfSignedOut(signal);
  if (conflict || needsRead(batch, buildBatchRequest(batch))) await readAgain(batch);
  const request = buildBatchRequest(batch);
  const { current, changes, etagWantedBy } = request;
  if (conflict?.changes.some((change) => hasChangedSinceEdit(toWritable(current, rules), change)))
    throw conflict.error;
  for (const edit of batch.edits) edit.isLocked = true;
  if (changes.length === 0) return current;
  if (etagWantedBy === "app" && !request.etag) {
    const hint = "On another origin, the server must list it in Access-Control-Expose-Headers.";
    throw new Error(`${read.operation.id} gave no ETag. ${hint}`);
  }

  // This throws on an invalid date, also where the write's own schema has none, as in a JSON Patch.
  read.operation.codec?.writeVariables(request.variables);
  const write: Write = { ...pending, variables: request.variables, invalidates: input.options.invalidates };
  queue.stale.push((each) => writesToPathOf(write, each), cacheEffectsOf(write).isStale);
  const lastServerData = lastResponses.get(query)?.data ?? current;
  let result: WriteResult;
  try {
    result = await log.send(write, { client: clientWithSignOutCheck(batch) });
  } catch (error) {
    if (statusOf(error) !== 412 || etagWantedBy !== "spec" || conflict) throw error;
    // The `If-Match` was ours and not the app's, so refetch and retry once, unless someone changed the same fields.
    for (const edit of batch.edits) edit.isLocked = false;
    return sendBatch(batch, { ...resend, conflict: { error, changes } });
  }

  const checked = await checkSaved(batch, { write, request, lastServerData, result });
  if (!signal.aborted) storeSaved(batch, result, checked);
  if (process.env.NODE_ENV !== "production" && checked.response && !checked.response.mayBeStale)
    warnOfUneditedChanges(batch, request, checked.response.data);
  if (checked.unsaved.length === 0) return result.response.data;
  return clearOrReject(batch, checked.unsaved, !isClearing);
}
