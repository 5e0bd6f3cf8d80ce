import type { Query } from "@tanstack/react-query";
import type { Client } from "../../../client/client.js";
import { toKeySafe } from "../../../query/key.js";
import { type CachedResponse, fetchResponse, lastResponses } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { isAtPathOf, isSamePath, matchTouched, pathOf, type Write } from "../affected-queries.js";
import { type Change, isEqual, startsWith } from "../changes.js";
import { throwIfSignedOut, withLastCheck } from "../errors.js";
import type { PendingWrite } from "../write-order.js";
import type { EditQueue, Layers } from "./edit-queue.js";
import { buildRequest, type Editor, type EditRequest, sentPath, writeVariables } from "./request.js";

export interface QueuedEdit {
  changes: Change[];
  /** Gives an updater's changes to another value. It throws where those cannot be saved. */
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
  /** The resource before its edits: with all the batches ahead, then with fewer and fewer. */
  versions: unknown[];
  /** Its place among the writes, and its mutation's variables. */
  pending: PendingWrite;
  /** Set if it was stored before a reload. No new edit joins it. */
  isResumed?: boolean;
  /** Set once it is saved. A callback of the app's that throws then fails the mutation, but not the edits. */
  isSaved?: boolean;
  /** Why edits were last taken out of it. If none is left, its mutation fails with this. */
  error?: unknown;
}

export const changesOf = ({ edits }: Pick<Batch, "edits">): Change[] => edits.flatMap((edit) => edit.changes);

export const requestOf = (batch: Batch, data: unknown = batch.layers.base): EditRequest =>
  buildRequest(batch, changesOf(batch), { ...lastResponses.get(batch.query), data });

/** Sends nothing once the user has signed out. */
export const clientOf = ({ input, read, queue }: Batch): Client<never> =>
  withLastCheck(input.options.client ?? read.api.client, () => throwIfSignedOut(queue.removal.signal));

export function rejectEdits(batch: Batch, edits: QueuedEdit[], error: unknown): void {
  batch.edits = batch.edits.filter((edit) => !edits.includes(edit));
  batch.error = error;
  for (const edit of edits) edit.reject(error);
}

/** Reads the resource past the browser's cache. */
export async function readResource(batch: Batch): Promise<CachedResponse> {
  const [sentAt, { signal }] = [batch.log.now, batch.queue.removal];
  const options = { client: clientOf(batch), signal, cache: "no-cache" as const };
  const reading = fetchResponse(batch.read, batch.input.variables, options);
  return { ...(await batch.log.recordOf(batch.query).accepted.track(reading)), sentAt };
}

/** Whether every request holds more of the resource than was edited: other fields, or its version. */
const sendsUneditedData = ({ rules, input }: Editor): boolean =>
  rules.format === "whole" ||
  !!(rules.required ?? rules.defaults ?? rules.envelope?.required ?? rules.ifMatch) ||
  typeof input.options.write === "function";

/** Whether another write and an edit could undo each other. A PATCH does not wait for an upload below its resource. */
function wouldRace(editor: Editor, other: Write): boolean {
  if (isAtPathOf(other, editor.query)) return true;
  const isAction =
    !other.fetcher.operation.encode &&
    startsWith(pathOf(other), editor.query.queryKey.slice(0, -1) as string[]);
  return (isAction || sendsUneditedData(editor)) && matchTouched(other)(editor.query);
}

/** A batch with no edits yet. `variables` are those of a mutation that exists already. */
export function createBatch(editor: Editor, queue: EditQueue, variables = writeVariables(editor)): Batch {
  const pending = editor.log.order.add({ ...editor.write, variables });
  pending.edit = { conflictsWith: (other) => wouldRace(editor, other), signal: queue.removal.signal };
  const layers = queue.layersOf(editor);
  const versions = [layers.shown, ...(queue.batches.at(-1)?.versions ?? [])];
  return { ...editor, queue, layers, edits: [], versions, pending };
}

/** Whether the request would be another, had the edits been made on a newer value. */
export function dependsOnServerValue(batch: Batch, { current, next, changes }: EditRequest): boolean {
  const isUnsent = ({ path }: Change): boolean => isEqual(valueAt(current, path), valueAt(next, path));
  const carriesMore = (change: Change): boolean =>
    Array.isArray(change.after) || sentPath(change, batch.rules).length < change.path.length;
  return (
    sendsUneditedData(batch) ||
    changes.some(carriesMore) ||
    batch.edits.some((edit) => edit.rerun || edit.changes.some(isUnsent))
  );
}

/**
 * Only a response that this tab received counts. Data that was hydrated, restored, broadcast or set by the app may be
 * old or hold unsaved edits, and its dates have lost their text.
 */
export function isServerValue({ log, read, query, layers: { base } }: Batch): boolean {
  const isNewerVariant = ({ queryKey, state }: Query): boolean =>
    isSamePath(queryKey, query.queryKey) && state.dataUpdatedAt > query.state.dataUpdatedAt;
  return (
    !log.isOutdated(query) &&
    isEqual(toKeySafe(read.operation, base), toKeySafe(read.operation, lastResponses.get(query)?.data)) &&
    !log.queries.getAll().some(isNewerVariant)
  );
}
