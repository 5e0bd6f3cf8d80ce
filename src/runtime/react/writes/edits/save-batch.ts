import type { Client } from "../../../client/client.js";
import type { Variables } from "../../../client/types.js";
import { lastResponses } from "../../../query/query-fetch.js";
import { detailsOf, isAtPathOf, staleAfter, storedKey, type Write } from "../affected-queries.js";
import { applyChanges, type Change, changesBetween, conflictsWith, isEqual } from "../changes.js";
import { statusOf, throwIfSignedOut } from "../errors.js";
import { sendWrite, type WriteResult } from "../send-write.js";
import { makeStorable } from "../stored-write.js";
import { writeLogOf } from "../write-log.js";
import { writable } from "./body.js";
import { runEditMutation } from "./edit-mutation.js";
import { changesOf } from "./edit-queue.js";
import { buildEditRequest, createDraft, type Draft } from "./request.js";
import { storedEditOf } from "./resume-edit.js";
import {
  dependsOnServerValue,
  findConflictingWrite,
  isServerValue,
  needsRead,
  readAgain,
  type SaveContext,
} from "./server-value.js";

const draftOf = ({ layers, batch, rules }: SaveContext): Draft =>
  createDraft(layers.base, changesOf(batch), rules, lastResponses.get(layers.query)?.headers);

/** Makes what was saved the base of the edits that follow. */
function storeSaved(context: SaveContext, write: Write, { response, hasRaced }: WriteResult): void {
  const { queryClient, rules, queue, batch, layers } = context;
  // The mask, and the headers that only the write has, do not shape the response.
  const mask = rules.mask?.in === "query" && { [rules.mask.name]: undefined };
  const queryParams = { ...write.variables.queryParams, ...mask };
  const { headers } = detailsOf(layers.query.queryKey) ?? {};
  const variables = { ...write.variables, queryParams, headers } as Variables;
  const isResource = isEqual(storedKey({ ...write, variables }, response.data), layers.query.queryKey);
  for (const each of queue.cache.edited.values()) {
    const isInDoubt = hasRaced(each.query);
    if (each === layers && isResource && response.status !== 202) {
      queue.cache.storeBase(each, response.data, { ...response, isInDoubt });
      continue;
    }
    const saved = applyChanges(each.base, changesOf(batch));
    const { writtenAt } = writeLogOf(queryClient).recordOf(each.query);
    each.unconfirmed = isInDoubt ? undefined : { writtenAt, changes: changesBetween(each.base, saved) };
    queue.cache.storeBase(each, saved);
  }
  queue.replay();
}

/** Waits until the edits can be built on what the server has, and sends them. Resolves to the write's data. */
async function attempt(context: SaveContext, variables: Variables, client: Client<never>): Promise<unknown> {
  const { queryClient, rules, input, queue, batch, layers } = context;
  const { signal } = queue.removal;
  const log = writeLogOf(queryClient);
  let readAt = -1;
  let conflict: { error: unknown; changes: Change[] } | undefined;
  for (;;) {
    throwIfSignedOut(signal);
    const other = findConflictingWrite(context);
    if (other) {
      await other;
      continue;
    }
    const draft = draftOf(context);
    const request = buildEditRequest(context, input, draft);
    // One read is enough, unless another write has ended since.
    if (readAt < log.recordOf(layers.query).writtenAt && (conflict || needsRead(context, draft, request))) {
      readAt = log.now;
      await readAgain(context, client);
      continue;
    }
    if (conflict?.changes.some((change) => conflictsWith(writable(draft.current, rules), change)))
      throw conflict.error;
    batch.isLocked = true;
    if (draft.changes.length === 0) return draft.current;
    if (request.etagWantedBy === "app" && !draft.etag) {
      throw new Error(
        `${context.read.operation.id} gave no ETag. On another origin, the server must list it in Access-Control-Expose-Headers.`,
      );
    }

    // This throws on an invalid date, also where the write's own schema has none, as in a JSON Patch.
    context.read.operation.codec?.writeVariables(request.variables);
    updateVariables(context, variables);
    const replaces = rules.format === "whole" ? { query: layers.query, signal } : undefined;
    const write: Write = { ...context.write, variables, invalidates: input.options.invalidates, replaces };
    queue.stale.push((query) => isAtPathOf(write, query), staleAfter(write));
    try {
      const result = await sendWrite(queryClient, write, { client });
      if (!signal.aborted) storeSaved(context, write, result);
      return result.response.data;
    } catch (error) {
      if (statusOf(error) !== 412 || request.etagWantedBy !== "spec" || conflict) throw error;
      // The app set no condition, so the edits go once more unless someone changed the same fields.
      conflict = { error, changes: draft.changes };
      readAt = -1;
      batch.isLocked = false;
    }
  }
}

/** Makes a mutation's variables those of the batch as it is now. A persister stores them while the mutation is paused. */
function updateVariables(context: SaveContext, variables: Variables): void {
  const draft = draftOf(context);
  const request = buildEditRequest(context, context.input, draft);
  const edit = dependsOnServerValue(context, draft) ? storedEditOf(context, draft, request) : undefined;
  makeStorable(context.queryClient, Object.assign(variables, request.variables), edit);
}

/** Saves the next edits of a queue with one write. */
export async function saveBatch(context: SaveContext): Promise<void> {
  const { queryClient, batch } = context;
  const isUnchanged = draftOf(context).changes.length === 0;
  // Locked, so that no edit joins a batch that is about to count as saved.
  batch.isLocked = isUnchanged && isServerValue(context) && !findConflictingWrite(context);
  if (batch.isLocked) return;

  const variables: Variables = {};
  updateVariables(context, variables);
  batch.onJoin = () => {
    if (writeLogOf(queryClient).findMutation(variables)?.state.isPaused) updateVariables(context, variables);
  };
  await runEditMutation(context, variables, (client) => attempt(context, variables, client));
}
