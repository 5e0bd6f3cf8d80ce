// A write that succeeds may still have ignored a field, so its answer or a read after it is checked.
import { MOCK_HEADER } from "../../../client/response/mock-header.js";
import type { Variables } from "../../../client/types.js";
import type { CachedResponse } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { ageMsOf } from "../accepted-writes.js";
import { effectsOf, type Write } from "../affected-queries.js";
import { type Change, changesBetween, isAmong, isBlank, isEqual } from "../changes.js";
import { type EditRules, secretsOf } from "../edit-rules.js";
import { findBlankedPaths, isVisibleChange } from "../read-back.js";
import { waitBriefly } from "../wait-briefly.js";
import type { WriteResult } from "../write-log.js";
import { type Batch, changesOf, readResource } from "./batch.js";
import type { Editor, EditRequest } from "./request.js";

/** The waits between reads that show no trace of the write, as they may come from a replica that lags behind. */
const REREAD_DELAYS_MS = [250, 500, 1000];

interface SentEdits {
  write: Write;
  request: EditRequest;
  /** What the server last showed before the write. */
  served: unknown;
  result: WriteResult;
}

export interface CheckResult {
  /** The resource after the write, where it is known. */
  response?: CachedResponse | undefined;
  unsaved: Change[];
  /** What the server may have although a read does not show it yet. */
  accepted: Change[];
}

/** A write's response, if it is what the edited query would give. */
function answerOf({ rules, input, query }: Editor, { write, result }: SentEdits): CachedResponse | undefined {
  // The mask, and the headers that only the write has, do not shape the response.
  const mask = rules.mask?.in === "query" && { [rules.mask.name]: undefined };
  const queryParams = { ...write.variables.queryParams, ...mask };
  const variables = { ...write.variables, queryParams, headers: input.variables.headers } as Variables;
  const { responseKey } = effectsOf({ ...write, variables }, result.response.data);
  return isEqual(responseKey, query.queryKey) ? result.response : undefined;
}

/** Gives nothing if the read fails or hangs, or if it may show what another write of this tab did. */
async function readBack(batch: Batch, { result }: SentEdits): Promise<CachedResponse | undefined> {
  const response = await waitBriefly(readResource(batch).catch(() => undefined));
  return result.wasAlsoWritten(batch.query) ? undefined : response;
}

/** Whether the read may leave a field out although the server has it. */
function mayBeHidden(path: string[], { root = [], fields, writeOnly, narrowing }: EditRules): boolean {
  const [name = "", ...inner] = path.slice(root.length);
  return !writeOnly || !!narrowing || inner.length > 0 || !fields?.includes(name);
}

/** The one rule: the server still shows exactly the old value. Any other value is its version of the edit. */
function isUnsaved(
  { path, before, after }: Change,
  data: unknown,
  served: unknown,
  rules: EditRules,
): boolean {
  const stored = valueAt(data, path);
  if (stored === undefined && mayBeHidden(path, rules)) return false;
  const isOld = [before, valueAt(served, path)].some((old) => isEqual(old ?? null, stored ?? null));
  return isOld && isVisibleChange({ path, before: stored, after }, secretsOf(rules));
}

export async function checkSaved(batch: Batch, sent: SentEdits): Promise<CheckResult> {
  const { current, next } = sent.request;
  const { status, headers } = sent.result.response;
  const answer = answerOf(batch, sent);
  const unchecked = { unsaved: [], accepted: changesBetween(current, next) };
  // The server has only promised to do the work.
  if (status === 202) return unchecked;
  if (headers.has(MOCK_HEADER)) return { response: answer, unsaved: [], accepted: [] };
  const changes = changesOf(batch)
    .filter(({ isIncidental }) => !isIncidental)
    .map(({ path }) => ({ path, before: valueAt(current, path), after: valueAt(next, path) }))
    .filter(({ before, after }) => !isEqual(before, after));
  const isOldIn = (data: unknown) => (change: Change) => isUnsaved(change, data, sent.served, batch.rules);

  // Some servers answer with the row as it was before the write, and some leave its heavy fields out.
  const whole = answer && findBlankedPaths(next, answer.data).length === 0 ? answer : undefined;
  if (whole && !changes.some(isOldIn(whole.data)))
    return { response: whole, unsaved: [], accepted: changesBetween(current, whole.data) };
  const suspects = changes.filter(
    (each) => isBlank(valueAt(answer?.data, each.path)) || isOldIn(answer?.data)(each),
  );
  for (const delays = [...REREAD_DELAYS_MS]; ; ) {
    const response = (await readBack(batch, sent)) ?? whole;
    if (!response) return unchecked;
    const unsaved = suspects.filter(isOldIn(response.data));
    const isNew = ({ path }: Change): boolean =>
      !isEqual(valueAt(response.data, path), valueAt(sent.served, path));
    if (answer || unsaved.length === 0 || changes.some((each) => !unsaved.includes(each) && isNew(each)))
      return { response, unsaved, accepted: unchecked.accepted.filter((each) => !isAmong(unsaved, each)) };
    // The read shows no trace of the write. From a shared cache, that says nothing.
    if (ageMsOf(response) > 0) return unchecked;
    if (delays.length === 0) return { ...unchecked, response, unsaved };
    await new Promise((resolve) => setTimeout(resolve, delays.shift()));
  }
}
