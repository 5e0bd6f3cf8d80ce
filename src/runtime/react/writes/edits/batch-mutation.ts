// A batch's mutation starts with its first edit, so that it pauses offline, is persisted, and keeps its order.
import { MutationObserver, type MutationOptions } from "@tanstack/react-query";
import { hasSuccessStatus, mayBeCausedByOneEdit, NotSavedError, statusOf } from "../errors.js";
import { mutationKeyOf } from "../write-log.js";
import { type Batch, rejectEdits } from "./batch.js";
import { sendBatch } from "./send-batch.js";

/** A retry would repeat a write that succeeded or, after a 409 or 412, overwrite the newer version. */
const isUnsafeToRetry = (error: Error): boolean =>
  hasSuccessStatus(error) || error instanceof NotSavedError || [409, 412].includes(statusOf(error));

/** A 4xx does not say which edit caused it, so after one each edit is sent alone. */
async function sendTogetherOrAlone(batch: Batch): Promise<unknown> {
  if (batch.edits.length === 0) throw batch.error;
  try {
    return await sendBatch(batch);
  } catch (error) {
    if (batch.edits.length < 2 || !mayBeCausedByOneEdit(error)) throw error;
    for (const edit of batch.edits) edit.isLocked = false;
  }
  let data: unknown;
  for (let edit = batch.edits[0]; edit; edit = batch.edits[0]) {
    await batch.log.order.waitForTurn(batch.pending);
    try {
      data = await sendBatch({ ...batch, edits: [edit] });
      batch.edits = batch.edits.filter((each) => each !== edit);
      edit.resolve();
    } catch (error) {
      if (!mayBeCausedByOneEdit(error) && !(error instanceof NotSavedError)) throw error;
      rejectEdits(batch, [edit], error);
    }
    batch.queue.replay();
  }
  if (batch.error) throw batch.error;
  return data;
}

/** One attempt of a batch's mutation. */
export async function runBatch(batch: Batch): Promise<unknown> {
  const data = await batch.log.order.run(batch.pending, () => sendTogetherOrAlone(batch));
  batch.isSaved = true;
  return data;
}

export function startMutation(batch: Batch): void {
  const { log, write, queue, pending } = batch;
  const mutationKey = mutationKeyOf(write.fetcher);
  const { retry = 0 } = log.queryClient.defaultMutationOptions<MutationOptions>({ mutationKey });
  const observer = new MutationObserver(log.queryClient, {
    mutationKey,
    retry: (failures: number, error: Error) =>
      !queue.removal.signal.aborted &&
      batch.edits.length > 0 &&
      !isUnsafeToRetry(error) &&
      (typeof retry === "function" ? retry(failures, error) : retry === true || failures < Number(retry)),
    mutationFn: (_variables: unknown) => runBatch(batch),
  });
  // The queue settles the edits when it hears that the mutation has ended.
  void observer.mutate(pending.variables).then(observer.reset, observer.reset);
}
