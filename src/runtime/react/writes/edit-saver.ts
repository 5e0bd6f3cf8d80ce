import { onlineManager, type QueryClient } from "@tanstack/react-query";
import type { Client } from "../../client/client.js";
import type { Variables } from "../../client/types.js";
import { fetchAnswer, ledgerOf } from "../../query/query-fetch.js";
import { valueAt } from "../../query/value-at.js";
import { type Outcome, staleAfter, storedKey, type Write } from "./after-write.js";
import { applyChanges, type Change, isEqual } from "./changes.js";
import { sentPath, writable, writableChanges } from "./edit-body.js";
import { runEditMutation } from "./edit-mutation.js";
import { type Batch, changesOf } from "./edit-queue.js";
import { type Draft, type DraftedRequest, type Editable, type EditInput, requestOf } from "./edit-request.js";
import type { EditSession } from "./edit-session.js";
import type { EditedQuery } from "./edited-query.js";
import { detailsOf } from "./invalidates.js";
import { flightsOf, isAtPathOf, sendWrite, statusOf, touchedBy } from "./send-write.js";

export interface Saving {
  queryClient: QueryClient;
  editable: Editable;
  input: EditInput;
  session: EditSession;
  edited: EditedQuery;
  batch: Batch;
}

function draftOf({ editable, edited, batch }: Saving): Draft {
  const current = edited.base;
  const next = applyChanges(current, changesOf(batch.edits()));
  const etag = ledgerOf(edited.query).answer?.headers.get("etag") ?? undefined;
  return { current, next, changes: writableChanges(current, next, editable.rules), etag };
}

/** Whether every request holds more of the resource than was edited: other fields, or its version. */
const restatesBase = ({ editable: { rules }, input }: Saving): boolean =>
  rules.format === "whole" ||
  !!(rules.required ?? rules.envelope?.required ?? rules.ifMatch) ||
  typeof input.options.write === "function";

/** Whether the request would be another, had the edits been made on a newer value. */
function leansOnBase(saving: Saving, { current, next, changes }: Draft): boolean {
  const isUnsent = ({ path }: Change): boolean => isEqual(valueAt(current, path), valueAt(next, path));
  const carriesMore = (change: Change): boolean =>
    Array.isArray(change.after) || sentPath(change, saving.editable.rules).length < change.path.length;
  return (
    restatesBase(saving) ||
    changes.some(carriesMore) ||
    saving.batch.edits().some((edit) => edit.isUpdater || edit.changes.some(isUnsent))
  );
}

function needsRead(saving: Saving, draft: Draft, { tagFor }: DraftedRequest): boolean {
  const { edited, editable } = saving;
  const { answer } = ledgerOf(edited.query);
  // Hydrated data has no headers, and a write's answer may lack the tag that a read has.
  if (tagFor && !draft.etag && (!answer || answer.isOfWrite)) return true;
  // What is being refetched may be hours old, as on coming back to a tab.
  if (editable.rules.format === "whole" && edited.query.state.fetchStatus !== "idle") return true;
  return edited.isStale && leansOnBase(saving, draft);
}

async function readAgain({ editable, input, session, edited }: Saving, client: Client<never>): Promise<void> {
  const { signal } = session;
  const seen = ledgerOf(edited.query).written;
  const answer = await fetchAnswer(editable.read, input.variables, { client, signal, cache: "no-cache" });
  signal.throwIfAborted();
  session.quietly(() => edited.acceptRead(answer, seen));
  session.queue.replay();
}

/** Another write of this tab that must end first, as the two would race. */
function rivalOf(saving: Saving): Promise<unknown> | undefined {
  const { query } = saving.edited;
  return flightsOf(saving.queryClient).find(({ write }) =>
    restatesBase(saving) ? touchedBy(write)(query) : isAtPathOf(write, query),
  )?.landed;
}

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
      const outcome = await sendWrite(queryClient, write, { client });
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
