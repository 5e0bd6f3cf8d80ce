// A write that succeeds may still have ignored a field, so its answer or a read after it is checked.
import type { Client } from "../../../client/client.js";
import { MOCK_HEADER } from "../../../client/response/mock-header.js";
import { type CachedResponse, fetchResponse } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { matchTouched } from "../affected-queries.js";
import { type Change, isEqual } from "../changes.js";
import { waitBriefly } from "../mutations/run-write.js";
import type { WriteResult } from "../write-log.js";
import type { Editor, EditRequest } from "./request.js";
import { findUnsaved } from "./unsaved-changes.js";

/** The waits between reads that show no trace of the write, as they may come from a replica that lags behind. */
const REREAD_DELAYS_MS = [250, 500, 1000];

export interface SentEdits {
  request: EditRequest;
  /** The changes that the edits were made for. */
  meant: Change[];
  result: WriteResult;
  /** The write's response, if that is the resource. */
  answer: CachedResponse | undefined;
}

export interface CheckResult {
  /** The resource after the write, where it is known. */
  response: CachedResponse | undefined;
  unsaved: Change[];
}

/** Gives nothing if the read fails or hangs, or if it may show what another write of this tab did. */
async function readBack(
  editor: Editor,
  result: WriteResult,
  client: Client<never>,
): Promise<CachedResponse | undefined> {
  const { log, read, query, input } = editor;
  const sentAt = log.now;
  const reading = fetchResponse(read, input.variables, { client, cache: "no-cache" });
  const response = await waitBriefly(reading.catch(() => undefined));
  const isBeingWritten = log.pendingWrites().some((other) => matchTouched(other)(query));
  return response && !isBeingWritten && !result.wasAlsoWritten(query) ? { ...response, sentAt } : undefined;
}

export async function checkSaved(
  editor: Editor,
  sent: SentEdits,
  client: Client<never>,
): Promise<CheckResult> {
  const { request, result, answer } = sent;
  // The server has only promised to do the work.
  if (result.response.status === 202) return { response: undefined, unsaved: [] };
  if (result.response.headers.has(MOCK_HEADER)) return { response: answer, unsaved: [] };
  const changes = sent.meant
    .map(({ path }) => ({ path, before: valueAt(request.current, path), after: valueAt(request.next, path) }))
    .filter(({ before, after }) => !isEqual(before, after));
  const check = (response: CachedResponse | undefined, suspects = changes): CheckResult => ({
    response,
    unsaved: response ? findUnsaved(suspects, request, response.data, editor.rules, !!answer) : [],
  });
  if (answer) {
    const answered = check(answer);
    if (answered.unsaved.length === 0) return answered;
    // Some servers answer with the row as it was before the write.
    return check((await readBack(editor, result, client)) ?? answer, answered.unsaved);
  }
  let checked = check(await readBack(editor, result, client));
  for (const delay of REREAD_DELAYS_MS) {
    if (checked.unsaved.length === 0 || !isEqual(checked.response?.data, request.current)) break;
    await new Promise((resolve) => setTimeout(resolve, delay));
    checked = check(await readBack(editor, result, client));
  }
  return checked;
}
