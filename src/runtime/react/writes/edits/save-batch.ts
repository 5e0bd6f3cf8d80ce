// Saves edits with one write, which is built on what the server has.
import { MutationObserver, type MutationOptions, type Query } from "@tanstack/react-query";
import type { Client } from "../../../client/client.js";
import type { Variables } from "../../../client/types.js";
import { toKeySafe } from "../../../query/key.js";
import { type CachedResponse, fetchResponse, lastResponses } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { effectsOf, isAtPathOf, isSamePath, matchTouched, type Write } from "../affected-queries.js";
import { applyChanges, type Change, changesBetween, conflictsWith, isEqual, overlaps } from "../changes.js";
import {
  isAccepted,
  notSavedError,
  signOutError,
  statusOf,
  throwIfSignedOut,
  withLastCheck,
} from "../errors.js";
import { makeStorable } from "../stored-write.js";
import { mutationKeyOf, type PendingWrite, type WriteResult } from "../write-log.js";
import { type CheckResult, checkSaved } from "./check-saved.js";
import type { EditQueue, Layers } from "./edit-queue.js";
import { buildRequest, type Editor, type EditRequest, sentPath, writable } from "./request.js";
import { storedEditOf } from "./resume-edit.js";
import { warnOfUneditedChanges } from "./unsaved-changes.js";

export interface QueuedEdit {
  changes: Change[];
  /** Gives an updater's changes to another value. It throws where those cannot be saved. */
  rerun: ((current: unknown) => Change[]) | undefined;
  resolve(): void;
  reject(error: unknown): void;
}

/** The edits of one request, and the hook that made the first of them. */
export interface Batch extends Editor {
  queue: EditQueue;
  layers: Layers;
  edits: QueuedEdit[];
  /** Those of its mutation, which is found by this object. */
  variables: Variables;
  /** Whether further edits may join. */
  isOpen: boolean;
  /** Set once the request is built. From then on no edit joins, and no updater runs again. */
  isLocked?: boolean;
  /** Set on the second attempt to clear fields that the server kept. */
  isClearing?: boolean;
}

export const changesOf = ({ edits }: Batch): Change[] => edits.flatMap((edit) => edit.changes);

const requestOf = (batch: Batch): EditRequest =>
  buildRequest(batch, changesOf(batch), { ...lastResponses.get(batch.query), data: batch.layers.base });

/** Whether every request holds more of the resource than was edited: other fields, or its version. */
const sendsUneditedData = ({ rules, input }: Batch): boolean =>
  rules.format === "whole" ||
  !!(rules.required ?? rules.defaults ?? rules.envelope?.required ?? rules.ifMatch) ||
  typeof input.options.write === "function";

/** Whether the request would be another, had the edits been made on a newer value. */
function dependsOnServerValue(batch: Batch, { current, next, changes }: EditRequest): boolean {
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
function isServerValue({ log, read, query, layers: { base } }: Batch): boolean {
  const isNewerVariant = ({ queryKey, state }: Query): boolean =>
    isSamePath(queryKey, query.queryKey) && state.dataUpdatedAt > query.state.dataUpdatedAt;
  return (
    !log.isOutdated(query) &&
    isEqual(toKeySafe(read.operation, base), toKeySafe(read.operation, lastResponses.get(query)?.data)) &&
    !log.queries.getAll().some(isNewerVariant)
  );
}

function needsRead(batch: Batch, request: EditRequest): boolean {
  const { query } = batch;
  // A write's response may lack the tag that a read has.
  if (request.etagWantedBy && !request.etag && lastResponses.get(query)?.isFromWrite) return true;
  // What is being refetched may be hours old, as on coming back to a tab.
  if (batch.rules.format === "whole" && query.state.fetchStatus !== "idle") return true;
  // A PATCH is trusted to leave other fields alone, so those that go along must not undo what someone else saved.
  if (batch.rules.defaults && !batch.layers.isFresh) return true;
  return dependsOnServerValue(batch, request) && !isServerValue(batch);
}

async function readAgain(batch: Batch, client: Client<never>): Promise<void> {
  const { log, read, query, input, queue } = batch;
  const { signal } = queue.removal;
  const sentAt = log.now;
  // Reads can lag behind writes, and a PUT of the old value would undo the last edit.
  const { unconfirmed } = batch.layers;
  const accepted = unconfirmed?.writtenAt === log.recordOf(query).writtenAt ? unconfirmed.changes : [];
  const response = await fetchResponse(read, input.variables, { client, signal, cache: "no-cache" });
  throwIfSignedOut(signal);
  const missing = accepted.filter((change) => !conflictsWith(response.data, change));
  const mayBeStale = missing.length > 0;
  queue.storeBase(query, applyChanges(response.data, missing), { ...response, sentAt, mayBeStale });
}

/** Another write of this tab that must end first, as the two would race. */
function findConflictingWrite(batch: Batch): PendingWrite | undefined {
  const wouldRace = (other: Write): boolean =>
    sendsUneditedData(batch) ? matchTouched(other)(batch.query) : isAtPathOf(other, batch.query);
  return batch.log.pendingWrites().find(wouldRace);
}

/** A write's response, if it is what the edited query would give. */
function answerOf(
  { rules, input, query }: Batch,
  write: Write,
  response: CachedResponse,
): CachedResponse | undefined {
  // The mask, and the headers that only the write has, do not shape the response.
  const mask = rules.mask?.in === "query" && { [rules.mask.name]: undefined };
  const queryParams = { ...write.variables.queryParams, ...mask };
  const variables = { ...write.variables, queryParams, headers: input.variables.headers } as Variables;
  const { responseKey } = effectsOf({ ...write, variables }, response.data);
  return isEqual(responseKey, query.queryKey) ? response : undefined;
}

const isAmong = (changes: Change[], { path }: Change): boolean =>
  changes.some((each) => overlaps(each.path, path));

/** Makes what was saved the base of the edits that follow. */
function storeSaved(batch: Batch, { hasRaced }: WriteResult, { response, unsaved }: CheckResult): void {
  const { log, queue } = batch;
  const taken = changesOf(batch).filter((change) => !isAmong(unsaved, change));
  for (const [query, layers] of queue.edited) {
    const mayBeStale = hasRaced(query);
    if (query === batch.query && response) {
      queue.storeBase(query, response.data, { ...response, mayBeStale });
      continue;
    }
    const saved = applyChanges(layers.base, taken);
    const { writtenAt } = log.recordOf(query);
    layers.unconfirmed = mayBeStale ? undefined : { writtenAt, changes: changesBetween(layers.base, saved) };
    queue.storeBase(query, saved);
  }
}

/** Makes a batch's variables those of its request. A persister stores them while the mutation is paused. */
export function updateVariables(batch: Batch, request: EditRequest = requestOf(batch)): void {
  const edit = dependsOnServerValue(batch, request) ? storedEditOf(batch, request) : undefined;
  makeStorable(batch.log, Object.assign(batch.variables, request.variables), edit);
}

/** Rejects for the changes that the server did not take, unless a second request can still save them. */
async function retryOrReject(batch: Batch, client: Client<never>, unsaved: Change[]): Promise<unknown> {
  let cause: unknown;
  // A body cannot always say "none": a PUT leaves the field out, and a form has no empty list. Alone and with null, it can.
  if (!batch.isClearing && unsaved.every(({ after }) => after === undefined || isEqual(after, []))) {
    const changes = unsaved.map((change) => ({ ...change, after: change.after ?? null }));
    const edit = { changes, rerun: undefined, resolve() {}, reject() {} };
    try {
      return await sendBatch({ ...batch, edits: [edit], isClearing: true }, client);
    } catch (error) {
      cause = error;
    }
  }
  // The other edits of the request are saved. A promise settles once, so the error below does not reach them.
  for (const edit of batch.edits)
    if (!edit.changes.some((change) => isAmong(unsaved, change))) edit.resolve();
  throw notSavedError(
    batch.write.fetcher.operation.id,
    unsaved.map(({ path }) => path),
    cause,
  );
}

/** A 412, and the changes that were refused with it. */
type Conflict = { error: unknown; changes: Change[] };

/** Waits until the edits can be built on what the server has, and sends them. Resolves to the write's data. */
async function sendBatch(batch: Batch, client: Client<never>, conflict?: Conflict): Promise<unknown> {
  const { log, read, rules, query, input, queue, variables } = batch;
  const { signal } = queue.removal;
  // Nothing is awaited between this loop's last check and the request, so no other write can start in between.
  for (let readAt = -1; ; ) {
    throwIfSignedOut(signal);
    const other = findConflictingWrite(batch);
    // One read is enough, unless another write has ended since.
    const hasRead = readAt >= log.recordOf(query).writtenAt;
    if (other) await other.done;
    else if (!hasRead && (conflict || needsRead(batch, requestOf(batch)))) {
      readAt = log.now;
      await readAgain(batch, client);
    } else break;
  }
  const request = requestOf(batch);
  const { current, changes, etagWantedBy } = request;
  if (conflict?.changes.some((change) => conflictsWith(writable(current, rules), change)))
    throw conflict.error;
  batch.isLocked = true;
  if (changes.length === 0) return current;
  if (etagWantedBy === "app" && !request.etag) {
    const hint = "On another origin, the server must list it in Access-Control-Expose-Headers.";
    throw new Error(`${read.operation.id} gave no ETag. ${hint}`);
  }

  // This throws on an invalid date, also where the write's own schema has none, as in a JSON Patch.
  read.operation.codec?.writeVariables(request.variables);
  updateVariables(batch, request);
  const replaces = rules.format === "whole" ? { query, signal } : undefined;
  const write: Write = { ...batch.write, variables, invalidates: input.options.invalidates, replaces };
  queue.stale.push((each) => isAtPathOf(write, each), effectsOf(write).isStale);
  let result: WriteResult;
  try {
    result = await log.send(write, { client });
  } catch (error) {
    if (statusOf(error) !== 412 || etagWantedBy !== "spec" || conflict) throw error;
    // The app set no condition, so the edits go once more unless someone changed the same fields.
    batch.isLocked = false;
    return sendBatch(batch, client, { error, changes });
  }

  const meant = changesOf(batch).filter(({ isIncidental }) => !isIncidental);
  const answer = answerOf(batch, write, result.response);
  const checked = await checkSaved(batch, { request, meant, result, answer }, client);
  if (process.env.NODE_ENV !== "production" && checked.response && !result.wasAlsoWritten(query))
    warnOfUneditedChanges(batch, request, checked.response.data);
  if (!signal.aborted) storeSaved(batch, result, checked);
  return checked.unsaved.length > 0 ? retryOrReject(batch, client, checked.unsaved) : result.response.data;
}

/** Another attempt would repeat a write that happened, or build on the newer version and so overwrite it. */
const isFinal = (error: Error): boolean =>
  isAccepted(error) || error?.name === "NotSavedError" || [409, 412].includes(statusOf(error));

/**
 * Sends a batch as a mutation, so that it waits while offline and the app's global callbacks and `useIsMutating`
 * see it. After the user signs out, only a request that is already out still decides the result.
 */
function runAsMutation(batch: Batch, resolve: () => void, reject: (error: unknown) => void): void {
  const { log, input, write, variables } = batch;
  const { signal } = batch.queue.removal;
  let state: "waiting" | "out" | "saved" = "waiting";
  const giveUp = (): void => {
    if (!signal.aborted || state !== "waiting") return;
    const mutation = log.findMutation(variables);
    if (mutation) log.queryClient.getMutationCache().remove(mutation);
    reject(signOutError());
  };
  const client = withLastCheck(input.options.client ?? write.fetcher.api.client, ({ method }) => {
    throwIfSignedOut(signal);
    if (method === write.fetcher.operation.method) state = "out";
  });
  const mutationKey = mutationKeyOf(write.fetcher);
  const { retry = 0 } = log.queryClient.defaultMutationOptions<MutationOptions>({ mutationKey });
  const observer = new MutationObserver(log.queryClient, {
    mutationKey,
    retry: (failures: number, error: Error) =>
      !signal.aborted &&
      !isFinal(error) &&
      (typeof retry === "function" ? retry(failures, error) : retry === true || failures < Number(retry)),
    async mutationFn(_variables: Variables) {
      try {
        const data = await sendBatch(batch, client);
        state = "saved";
        return data;
      } catch (error) {
        state = "waiting";
        giveUp();
        throw error;
      }
    },
  });
  signal.onabort = giveUp;
  // A callback of the app's that throws does not undo the write.
  const onError = (error: unknown): void => (state === "saved" ? resolve() : reject(error));
  void observer.mutate(variables).then(resolve, onError).finally(observer.reset);
}

export async function saveBatch(batch: Batch): Promise<void> {
  throwIfSignedOut(batch.queue.removal.signal);
  const request = requestOf(batch);
  // Locked, so that no edit joins a batch that is about to count as saved.
  batch.isLocked = request.changes.length === 0 && isServerValue(batch) && !findConflictingWrite(batch);
  if (batch.isLocked) return;
  updateVariables(batch, request);
  await new Promise<void>((resolve, reject) => runAsMutation(batch, resolve, reject));
}
