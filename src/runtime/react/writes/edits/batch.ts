import type { Query } from "@tanstack/react-query";
import type { Client } from "../../../client/client.js";
import { toKeySafe } from "../../../query/key.js";
import { type CachedResponse, fetchResponse, lastResponses } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { isSamePath, keyPathOf, matchTouched, type Write, writesToPathOf } from "../affected-queries.js";
import { type Change, isEqual, startsWith } from "../changes.js";
import { throwIfSignedOut, withCheckBeforeFetch } from "../errors.js";
import type { PendingWrite } from "../write-order.js";
import type { EditQueue, Layers } from "./edit-queue.js";
import { buildRequest, type Editor, type EditRequest, sentPathOf, variablesForWrite } from "./request.js";

export interface QueuedEdit {
  changes: Change[];
  /** Runs the edit's updater function on a newer value. Throws if the resulting changes cannot be saved. */
  rerun: ((current: unknown) => Change[]) | undefined;
  /** Set once its request is built. From then on its updater does not run again. */
  isLocked?: boolean;
  resolve(): void;
  reject(error: unknown): void;
}

/** The edits of one mutation, and the hook that made the first of them. */
export interface Batch extends Editor {
  queue: EditQueue;
  layers: Layers;
  edits: QueuedEdit[];
  /** The resource before these edits: first with all earlier batches applied, then with one batch fewer each time. */
  versions: unknown[];
  /** Its entry in `WriteOrder`, which holds its mutation's variables. */
  pending: PendingWrite;
  /** Set if it was stored before a reload. No new edit joins it. */
  isResumed?: boolean;
  /** Set once it is saved. If the app's `onSuccess` then throws, the mutation fails but the edits still resolve. */
  isSaved?: boolean;
  /** The error that edits were last rejected with. If no edit is left, the mutation fails with it. */
  error?: unknown;
}

export const changesOf = ({ edits }: Pick<Batch, "edits">): Change[] => edits.flatMap((edit) => edit.changes);

export const buildBatchRequest = (batch: Batch, data: unknown = batch.layers.base): EditRequest =>
  buildRequest(batch, changesOf(batch), { ...lastResponses.get(batch.query), data });

export const clientWithSignOutCheck = ({ input, read, queue }: Batch): Client<never> =>
  withCheckBeforeFetch(input.options.client ?? read.api.client, () => throwIfSignedOut(queue.removal.signal));

export function rejectEdits(batch: Batch, edits: QueuedEdit[], error: unknown): void {
  batch.edits = batch.edits.filter((edit) => !edits.includes(edit));
  batch.error = error;
  for (const edit of edits) edit.reject(error);
}

/** Reads the resource past the browser's cache. */
export async function readResource(batch: Batch): Promise<CachedResponse> {
  const [sentAt, { signal }] = [batch.log.now, batch.queue.removal];
  const options = { client: clientWithSignOutCheck(batch), signal, cache: "no-cache" as const };
  const reading = fetchResponse(batch.read, batch.input.variables, options);
  return { ...(await batch.log.recordOf(batch.query).accepted.trackRead(reading)), sentAt };
}

/** Whether every request holds more of the resource than was edited: other fields, or its version. */
const sendsUneditedData = ({ rules, input }: Editor): boolean =>
  rules.format === "whole" ||
  !!(rules.required ?? rules.defaults ?? rules.envelope?.required ?? rules.ifMatch) ||
  typeof input.options.write === "function";

/** Whether another write and an edit could undo each other. A PATCH does not wait for an upload below its resource. */
function wouldRace(editor: Editor, other: Write): boolean {
  if (writesToPathOf(other, editor.query)) return true;
  const isAction =
    !other.fetcher.operation.encode &&
    startsWith(keyPathOf(other), editor.query.queryKey.slice(0, -1) as string[]);
  return (isAction || sendsUneditedData(editor)) && matchTouched(other)(editor.query);
}

/** A batch with no edits yet. `variables` are those of a mutation that exists already. */
export function createBatch(editor: Editor, queue: EditQueue, variables = variablesForWrite(editor)): Batch {
  const pending = editor.log.order.add({ ...editor.write, variables });
  pending.edit = { conflictsWith: (other) => wouldRace(editor, other), signal: queue.removal.signal };
  const layers = queue.layersOf(editor);
  const versions = [layers.shown, ...(queue.batches.at(-1)?.versions ?? [])];
  return { ...editor, queue, layers, edits: [], versions, pending };
}

/** True if the request depends on the value that was edited, so that stale data would give a wrong request. */
export function dependsOnServerValue(batch: Batch, { current, next, changes }: EditRequest): boolean {
  const isUnsent = ({ path }: Change): boolean => isEqual(valueAt(current, path), valueAt(next, path));
  const sendsMoreThanChange = (change: Change): boolean =>
    Array.isArray(change.after) || sentPathOf(change, batch.rules).length < change.path.length;
  return (
    sendsUneditedData(batch) ||
    changes.some(sendsMoreThanChange) ||
    batch.edits.some((edit) => edit.rerun || edit.changes.some(isUnsent))
  );
}

/**
 * True if the cached data is an up-to-date response that this tab fetched. Data that was hydrated, restored, broadcast
 * or set by the app may be old or hold unsaved edits, and its dates have lost their original text.
 */
export function hasCurrentServerData({ log, read, query, layers: { base } }: Batch): boolean {
  const isNewerVariant = ({ queryKey, state }: Query): boolean =>
    isSamePath(queryKey, query.queryKey) && state.dataUpdatedAt > query.state.dataUpdatedAt;
  return (
    !log.isOutdated(query) &&
    isEqual(toKeySafe(read.operation, base), toKeySafe(read.operation, lastResponses.get(query)?.data)) &&
    !log.queries.getAll().some(isNewerVariant)
  );
}
