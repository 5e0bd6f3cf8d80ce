import { onlineManager } from "@tanstack/react-query";
import type { Client } from "../../client/client.js";
import type { Variables } from "../../client/types.js";
import { ledgerOf } from "../../query/query-fetch.js";
import { valueAt } from "../../query/value-at.js";
import { type Outcome, staleAfter, storedKey, type Write } from "./after-write.js";
import { applyChanges, type Change, isEqual } from "./changes.js";
import { needsRead, readAgain, rivalOf, type Saving } from "./edit-base.js";
import { writable, writableChanges } from "./edit-body.js";
import { runEditMutation } from "./edit-mutation.js";
import { changesOf } from "./edit-queue.js";
import { type Draft, requestOf } from "./edit-request.js";

import { detailsOf } from "./invalidates.js";
import { isAtPathOf, sendWrite, statusOf } from "./send-write.js";

function draftOf({ editable, edited, batch }: Saving): Draft {
  const current = edited.base;
  const next = applyChanges(current, changesOf(batch.edits()));
  const etag = ledgerOf(edited.query).answer?.headers.get("etag") ?? undefined;
  return { current, next, changes: writableChanges(current, next, editable.rules), etag };
}

/** Makes what was saved the base of the edits that follow. */
function keep(
  { editable, session, edited, batch }: Saving,
  write: Write,
  { answer, isCrossed }: Outcome,
): void {
  const { query } = edited;
  // The mask, and the headers that only the write has, do not shape the answer.
  const { mask } = editable.rules;
  const queryParams = {
    ...write.variables.queryParams,
    ...(mask?.in === "query" && { [mask.name]: undefined }),
  };
  const { headers } = detailsOf(query.queryKey) ?? {};
  const key = storedKey(
    { ...write, variables: { ...write.variables, queryParams, headers } as Variables },
    answer.data,
  );
  const isResource = isEqual(key, query.queryKey) && answer.status !== 202;
  session.quietly(() => {
    for (const each of session.edited.values()) {
      const isLastWord = !isCrossed(each.query);
      if (each === edited && isResource) each.acceptWrite(answer, isLastWord);
      else each.assume(changesOf(batch.edits()), isLastWord);
    }
  });
}

/** Waits until the edits can be built on what the server has, and sends them. Resolves to the write's data. */
async function attempt(saving: Saving, variables: Variables, client: Client<never>): Promise<unknown> {
  const { queryClient, editable, input, session, edited, batch } = saving;
  const ledger = ledgerOf(edited.query);
  let read: { at: number | undefined } | undefined;
  let conflict: { error: unknown; changes: Change[] } | undefined;
  for (;;) {
    session.signal.throwIfAborted();
    const rival = rivalOf(saving);
    if (rival) {
      await rival;
      continue;
    }
    const draft = draftOf(saving);
    const request = requestOf(editable, input, draft);
    if ((!read || read.at !== ledger.written) && needsRead(saving, draft, request)) {
      read = { at: ledger.written };
      await readAgain(saving, client);
      continue;
    }
    const now = writable(draft.current, editable.rules);
    if (conflict?.changes.some(({ path, before }) => !isEqual(valueAt(now, path), before)))
      throw conflict.error;
    batch.lock();
    if (draft.changes.length === 0) return draft.current;
    if (request.tagFor === "app" && !draft.etag) {
      throw new Error(
        `${editable.read.operation.id} gave no ETag. On another origin, the server must list it in Access-Control-Expose-Headers.`,
      );
    }

    Object.assign(variables, request.variables);
    const write: Write = { ...editable.write, variables, invalidates: input.options.invalidates };
    const isStale = staleAfter(write);
    session.stale.push((query) => isAtPathOf(write, query) || isStale(query));
    try {
      const replaces =
        editable.rules.format === "whole" ? { query: edited.query, signal: session.signal } : undefined;
      const outcome = await sendWrite(queryClient, write, { client }, replaces);
      if (!session.signal.aborted) keep(saving, write, outcome);
      return outcome.answer.data;
    } catch (error) {
      if (statusOf(error) !== 412 || request.tagFor !== "spec" || conflict) throw error;
      // The app set no condition, so the edits go once more unless someone changed the same fields.
      conflict = { error, changes: draft.changes };
      edited.isInDoubt = true;
      read = undefined;
      batch.unlock();
    }
  }
}

/** Saves the next edits of a queue with one write. */
export async function saveBatch(saving: Saving): Promise<void> {
  const { queryClient, editable, input, session, edited, batch } = saving;
  const draft = draftOf(saving);
  if (draft.changes.length === 0 && !edited.isStale && !rivalOf(saving)) return batch.lock();

  const { variables } = requestOf(editable, input, draft);
  // While offline, this is what a persister keeps for after a reload.
  batch.onGrow = () => {
    if (!onlineManager.isOnline())
      Object.assign(variables, requestOf(editable, input, draftOf(saving)).variables);
  };
  const { fetcher } = editable.write;
  const { client = fetcher.api.client } = input.options;
  await runEditMutation(queryClient, { fetcher, client, signal: session.signal }, variables, (guarded) =>
    attempt(saving, variables, guarded),
  );
}
