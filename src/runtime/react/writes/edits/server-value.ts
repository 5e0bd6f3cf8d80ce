// Makes sure that a request is built on what the server has.
import type { Query, QueryClient } from "@tanstack/react-query";
import type { Client } from "../../../client/client.js";
import { plainOf } from "../../../query/key.js";
import { fetchResponse, lastResponses } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { isAtPathOf, isSamePath, touchedBy } from "../affected-queries.js";
import { applyChanges, type Change, conflictsWith, isEqual } from "../changes.js";
import { throwIfSignedOut } from "../errors.js";
import { writeLogOf } from "../write-log.js";
import { sentPath } from "./body.js";
import type { Batch, EditQueue } from "./edit-queue.js";
import type { Layers } from "./optimistic-cache.js";
import type { Draft, Editable, EditInput, EditRequest } from "./request.js";

/** All that saving a batch of edits works with. */
export interface SaveContext extends Editable {
  queryClient: QueryClient;
  input: EditInput;
  queue: EditQueue;
  batch: Batch;
  layers: Layers;
}

/** Whether every request holds more of the resource than was edited: other fields, or its version. */
const sendsUneditedData = ({ rules, input }: SaveContext): boolean =>
  rules.format === "whole" ||
  !!(rules.required ?? rules.envelope?.required ?? rules.ifMatch) ||
  typeof input.options.write === "function";

/** Whether the request would be another, had the edits been made on a newer value. */
export function dependsOnServerValue(context: SaveContext, { current, next, changes }: Draft): boolean {
  const isUnsent = ({ path }: Change): boolean => isEqual(valueAt(current, path), valueAt(next, path));
  const carriesMore = (change: Change): boolean =>
    Array.isArray(change.after) || sentPath(change, context.rules).length < change.path.length;
  return (
    sendsUneditedData(context) ||
    changes.some(carriesMore) ||
    context.batch.edits.some((edit) => edit.rerun || edit.changes.some(isUnsent))
  );
}

/**
 * Only a response that this tab received counts. Data that was hydrated, restored, broadcast or set by the app may be
 * old or hold unsaved edits, and its dates have lost their text.
 */
export function isServerValue({ queryClient, read, layers: { query, base } }: SaveContext): boolean {
  const isNewerVariant = ({ queryKey, state }: Query): boolean =>
    isSamePath(queryKey, query.queryKey) && state.dataUpdatedAt > query.state.dataUpdatedAt;
  return (
    !writeLogOf(queryClient).isOutdated(query) &&
    isEqual(plainOf(read.operation, base), plainOf(read.operation, lastResponses.get(query)?.data)) &&
    !queryClient.getQueryCache().getAll().some(isNewerVariant)
  );
}

export function needsRead(context: SaveContext, draft: Draft, { etagWantedBy }: EditRequest): boolean {
  const { query } = context.layers;
  // A write's response may lack the tag that a read has.
  if (etagWantedBy && !draft.etag && lastResponses.get(query)?.isOfWrite) return true;
  // What is being refetched may be hours old, as on coming back to a tab.
  if (context.rules.format === "whole" && query.state.fetchStatus !== "idle") return true;
  return dependsOnServerValue(context, draft) && !isServerValue(context);
}

export async function readAgain(
  { queryClient, read, input, queue, layers }: SaveContext,
  client: Client<never>,
): Promise<void> {
  const { signal } = queue.removal;
  const log = writeLogOf(queryClient);
  const sentAt = log.now;
  // Reads can lag behind writes, and a PUT of the old value would undo the last edit.
  const accepted =
    layers.unconfirmed?.writtenAt === log.recordOf(layers.query).writtenAt ? layers.unconfirmed.changes : [];
  const response = await fetchResponse(read, input.variables, { client, signal, cache: "no-cache" });
  throwIfSignedOut(signal);
  const missing = accepted.filter((change) => !conflictsWith(response.data, change));
  const isInDoubt = missing.length > 0;
  queue.cache.storeBase(layers, applyChanges(response.data, missing), { ...response, sentAt, isInDoubt });
  queue.replay();
}

/** Another write of this tab that must end first, as the two would race. */
export function findConflictingWrite(context: SaveContext): Promise<unknown> | undefined {
  const { query } = context.layers;
  return writeLogOf(context.queryClient)
    .pendingWrites()
    .find((write) => (sendsUneditedData(context) ? touchedBy(write)(query) : isAtPathOf(write, query)))?.done;
}
