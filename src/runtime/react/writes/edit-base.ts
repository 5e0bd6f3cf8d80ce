// Makes sure that a request is built on what the server has.
import type { QueryClient } from "@tanstack/react-query";
import type { Client } from "../../client/client.js";
import { fetchAnswer, ledgerOf } from "../../query/query-fetch.js";
import { valueAt } from "../../query/value-at.js";
import { type Change, isEqual } from "./changes.js";
import { sentPath } from "./edit-body.js";
import type { Batch } from "./edit-queue.js";
import type { Draft, DraftedRequest, Editable, EditInput } from "./edit-request.js";
import type { EditSession } from "./edit-session.js";
import type { EditedQuery } from "./edited-query.js";
import { flightsOf, isAtPathOf, touchedBy } from "./send-write.js";

/** One batch of edits on its way to the server. */
export interface Saving {
  queryClient: QueryClient;
  editable: Editable;
  input: EditInput;
  session: EditSession;
  edited: EditedQuery;
  batch: Batch;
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

export function needsRead(saving: Saving, draft: Draft, { tagFor }: DraftedRequest): boolean {
  const { edited, editable } = saving;
  const { answer } = ledgerOf(edited.query);
  // Hydrated data has no headers, and a write's answer may lack the tag that a read has.
  if (tagFor && !draft.etag && (!answer || answer.isOfWrite)) return true;
  // What is being refetched may be hours old, as on coming back to a tab.
  if (editable.rules.format === "whole" && edited.query.state.fetchStatus !== "idle") return true;
  return edited.isStale && leansOnBase(saving, draft);
}

export async function readAgain(
  { editable, input, session, edited }: Saving,
  client: Client<never>,
): Promise<void> {
  const { signal } = session;
  const seen = ledgerOf(edited.query).written;
  const answer = await fetchAnswer(editable.read, input.variables, { client, signal, cache: "no-cache" });
  signal.throwIfAborted();
  session.quietly(() => edited.acceptRead(answer, seen));
  session.queue.replay();
}

/** Another write of this tab that must end first, as the two would race. */
export function rivalOf(saving: Saving): Promise<unknown> | undefined {
  const { query } = saving.edited;
  return flightsOf(saving.queryClient).find(({ write }) =>
    restatesBase(saving) ? touchedBy(write)(query) : isAtPathOf(write, query),
  )?.landed;
}
